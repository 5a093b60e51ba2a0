import type { UseQueryResult } from '@tanstack/react-query';
import { Inbox, LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { problemOfError } from '#renderer/api/request.ts';
import { Button } from './button.tsx';
import { useT } from './language.ts';
import { ProblemView } from './notice.tsx';

interface EmptyProps {
  readonly title: string;
  readonly icon?: LucideIcon;
  /** What to do next, in words. */
  readonly children?: ReactNode;
  readonly actions?: ReactNode;
}

export function Empty({ title, icon: Icon = Inbox, children, actions }: EmptyProps): ReactNode {
  return (
    <div className="empty">
      <Icon aria-hidden />
      <strong>{title}</strong>
      {children && <div className="muted">{children}</div>}
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

export function Loading({ label }: { label?: string }): ReactNode {
  const t = useT();
  return (
    <div className="loading" role="status" aria-busy>
      <LoaderCircle aria-hidden className="spinning" />
      {label ?? t('Loading…', '불러오는 중…')}
    </div>
  );
}

interface QueryViewProps<Data> {
  readonly query: UseQueryResult<Data>;
  readonly children: (data: Data) => ReactNode;
}

/** Shows a query's loading or error state, or else its data, dimmed while it still belongs to an earlier input. */
export function QueryView<Data>({ query, children }: QueryViewProps<Data>): ReactNode {
  const t = useT();
  if (query.isError) {
    const retry = (
      <Button isBusy={query.isFetching} onClick={() => void query.refetch()}>
        {t('Try again', '다시 시도')}
      </Button>
    );
    return <ProblemView problem={problemOfError(query.error)} actions={retry} />;
  }
  if (query.isPending) return query.isEnabled ? <Loading /> : null;
  return (
    <div className="query-view" aria-busy={query.isPlaceholderData}>
      {children(query.data)}
    </div>
  );
}
