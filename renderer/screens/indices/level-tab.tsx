import type { ReactNode } from 'react';
import { SECTOR_LABELS } from '#core/indices/kospi200/labels.ts';
import { XyChart } from '#renderer/ui/charts/index.ts';
import {
  Change,
  Columns,
  Link,
  QueryView,
  Row,
  Select,
  Stat,
  Stats,
  useFormat,
  useRequest,
  useRouteParam,
  useT,
  Warnings,
} from '#renderer/ui/index.ts';
import type { Level } from './answers.ts';
import { MissingInputs } from './kospi200-inputs.tsx';
import { AdjustmentTable, ChangeTable, MemberTable } from './level-tables.tsx';

export function LevelTab(): ReactNode {
  const t = useT();
  return (
    <QueryView query={useRequest('kospi200.state', {})}>
      {({ levelDates }) =>
        levelDates.length > 0 ? (
          <ChosenDay dates={levelDates} />
        ) : (
          <MissingInputs
            title={t('No day has both prices and constituents', '시세와 구성종목이 모두 있는 날이 없습니다')}
          />
        )
      }
    </QueryView>
  );
}

function ChosenDay({ dates }: { dates: readonly string[] }): ReactNode {
  const t = useT();
  const format = useFormat();
  const [asked, setDate] = useRouteParam('date');
  const date = dates.find((day) => day === asked) ?? dates[0];
  return (
    <>
      <Row>
        <Select
          label={t('Day', '일자')}
          layout="inline"
          value={date}
          onChange={setDate}
          options={dates.map((value) => ({ value, label: format.date(value) }))}
        />
        <Link screen="data" params={{ tab: 'tables', table: 'kospi200-changes' }}>
          {t('Edit ad hoc changes', '수시변경 편집')}
        </Link>
        <Link screen="data" params={{ tab: 'tables', table: 'corporate-actions' }}>
          {t('Edit corporate actions', '기업 이벤트 편집')}
        </Link>
      </Row>
      <QueryView query={useRequest('kospi200.level', { date })}>{(level) => <LevelView level={level} />}</QueryView>
    </>
  );
}

function LevelStats({ level }: { level: Level }): ReactNode {
  const t = useT();
  const format = useFormat();
  const { marketValue, baseValue, members, published } = level;
  const [largest] = members;
  const points = t('pt', '포인트');
  const [marketLabel, baseLabel] = [t('Market value', '비교시가총액'), t('Base value', '기준시가총액')];
  return (
    <Stats>
      <Stat
        label={t('KOSPI 200', '코스피 200')}
        value={format.number(level.level, 2)}
        unit={points}
        note={<Change value={level.change} />}
        explain={{
          formula: `100 × ${marketLabel} / ${baseLabel}`,
          inputs: [
            [marketLabel, format.won(marketValue)],
            [baseLabel, format.won(baseValue)],
          ],
          rule: t('KOSPI 200 methodology, 5.1', '코스피 200 지수 방법론 5.1'),
        }}
      />
      {published !== null && (
        <Stat
          label={t('Published close', '공표 종가')}
          value={format.number(published, 2)}
          unit={points}
          note={t('From the stored daily series', '저장된 일별 시계열')}
        />
      )}
      <Stat
        label={marketLabel}
        value={format.wonShort(marketValue)}
        note={t(`${members.length} members`, `${members.length}개 종목`)}
        explain={{
          formula: t(
            'Σ close × index shares × free float × cap factor',
            'Σ 종가 × 지수반영주식수 × 유동주식비율 × CAP 비율',
          ),
        }}
      />
      <Stat
        label={t('Largest weight', '최대 비중')}
        value={format.percent(largest.weight, 2)}
        note={largest.name || largest.code}
        explain={{
          inputs: [[t('Cap factor', 'CAP 비율'), format.number(largest.capFactor, 6)]],
          rule: t('KOSPI 200 methodology, 5.3', '코스피 200 지수 방법론 5.3'),
          note: t(
            'A weight is held to 30% on each change date, and drifts with prices in between.',
            '비중은 정기변경일마다 30% 이하로 맞추며, 그 사이에는 주가에 따라 변합니다.',
          ),
        }}
      />
    </Stats>
  );
}

function LevelView({ level }: { level: Level }): ReactNode {
  const t = useT();
  const format = useFormat();
  const { history, sectors } = level;
  return (
    <>
      <LevelStats level={level} />
      <Warnings warnings={level.warnings} />
      <Columns>
        <XyChart
          title={t('Level', '지수 추이')}
          height={290}
          x={{ name: t('Date', '일자'), type: 'date' }}
          y={{ name: t('Level', '지수'), unit: t('pt', '포인트') }}
          series={[
            { name: t('From the members', '구성종목으로 산출'), points: history.map((day) => [day.date, day.level]) },
            { name: t('Published', '공표'), isDashed: true, points: history.map((day) => [day.date, day.published]) },
          ]}
        />
        <XyChart
          title={t('Weight by sector', '산업군별 비중')}
          height={290}
          x={{ name: t('Weight', '비중'), format: (share) => format.percent(share, 1) }}
          y={{ name: t('Sector', '산업군'), type: 'category' }}
          series={[
            {
              name: t('Weight', '비중'),
              type: 'bar',
              points: sectors.map(({ sector, weight }) => [
                weight,
                sector ? t(SECTOR_LABELS[sector]) : t('Unknown', '미분류'),
              ]),
            },
          ]}
        />
      </Columns>
      <MemberTable {...level} />
      <Columns>
        <ChangeTable {...level} />
        <AdjustmentTable {...level} />
      </Columns>
    </>
  );
}
