import type { ReactNode } from 'react';
import {
  Columns,
  Muted,
  QueryView,
  TableEditor,
  TemplateButton,
  useFormat,
  useRequest,
  useRouteParam,
  useT,
} from '#renderer/ui/index.ts';

export function TablesTab(): ReactNode {
  const t = useT();
  const format = useFormat();
  const [chosen, choose] = useRouteParam('table');
  return (
    <QueryView query={useRequest('table.list', {})}>
      {(tables) => {
        const open = tables.find(({ name }) => name === (chosen ?? 'contract')) ?? tables[0];
        return (
          <Columns widths={['200px', 1]}>
            <div className="card table-list" role="group" aria-label={t('Stored tables', '저장된 표')}>
              {tables.map((table) => (
                <button key={table.name} type="button" aria-pressed={table === open} onClick={() => choose(table.name)}>
                  {t(table.label)} <Muted>{table.rowCount > 0 && format.number(table.rowCount)}</Muted>
                </button>
              ))}
              <TemplateButton table="orders" variant="quiet">
                {t('Order log template', '주문 로그 양식')}
              </TemplateButton>
            </div>
            <TableEditor table={open.name} maxHeight="calc(100vh - 190px)" />
          </Columns>
        );
      }}
    </QueryView>
  );
}
