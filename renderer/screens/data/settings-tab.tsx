import { FlaskConical } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { DEFAULT_READINGS, OPEN_READINGS, READING_NAMES, type Readings } from '#core/obligations/readings.ts';
import { openDesk } from '#renderer/state/desk.ts';
import { Badge, Button, Card, Checkbox, Muted, Row, toast, useAction, useDesk, useT } from '#renderer/ui/index.ts';

export function SettingsTab(): ReactNode {
  const t = useT();
  const { isSimulated } = useDesk();
  return (
    <>
      <OpenReadings />
      {!isSimulated && (
        <Card title={t('Simulated desk', '모의 데스크')}>
          <Muted>
            {t(
              'A made-up desk in a database of its own, for trying things out. Your data is not touched.',
              '연습용 가상 데스크로, 별도의 데이터베이스를 쓰므로 내 데이터에는 영향이 없습니다.',
            )}
          </Muted>
          <Button icon={FlaskConical} onClick={() => void openDesk('demo')}>
            {t('Open the simulated desk', '모의 데스크 열기')}
          </Button>
        </Card>
      )}
    </>
  );
}

function OpenReadings(): ReactNode {
  const t = useT();
  const stored = useDesk().readings;
  const [draft, setDraft] = useState<Partial<Readings>>({});
  const { run, isPending } = useAction('desk.setReadings');
  const readings = { ...stored, ...draft };
  const differsFrom = (other: Readings): boolean => READING_NAMES.some((name) => readings[name] !== other[name]);
  const apply = async (): Promise<void> => {
    if (await run({ readings })) toast({ tone: 'good', title: t('Verdicts recalculated', '판정을 다시 계산했습니다') });
  };
  return (
    <Card title={t('Open readings of the rules', '규정 해석')}>
      <Muted>
        {t(
          "KRX's texts leave these points open. A change recalculates every verdict from the stored orders, and each report lists the readings in force.",
          '거래소 규정이 명시하지 않은 사항입니다. 바꾸면 저장된 주문으로 모든 판정을 다시 계산하며, 보고서에는 적용한 해석이 함께 실립니다.',
        )}
      </Muted>
      <div>
        {READING_NAMES.map((name) => (
          <Row key={name}>
            <Checkbox
              label={t(OPEN_READINGS[name].label)}
              checked={readings[name]}
              onChange={(isOn) => setDraft({ ...draft, [name]: isOn })}
            />
            {readings[name] !== DEFAULT_READINGS[name] && (
              <Badge tone="info">{t('Not the default', '기본값 아님')}</Badge>
            )}
          </Row>
        ))}
      </div>
      <Row>
        <Button variant="primary" disabled={!differsFrom(stored)} isBusy={isPending} onClick={() => void apply()}>
          {t('Apply and recalculate', '적용하고 다시 계산')}
        </Button>
        <Button disabled={!differsFrom(DEFAULT_READINGS)} onClick={() => setDraft(DEFAULT_READINGS)}>
          {t('Back to the defaults', '기본값으로')}
        </Button>
      </Row>
    </Card>
  );
}
