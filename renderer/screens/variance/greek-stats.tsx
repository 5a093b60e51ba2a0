import type { ReactNode } from 'react';
import { GREEK_NAMES, GREEKS } from '#core/variance/trades/labels.ts';
import { Stat, useFormat, useT } from '#renderer/ui/index.ts';
import { GREEK_NOTES } from './explanations.ts';
import { JPMORGAN } from './parts.tsx';

export function GreekStats({ greeks }: { greeks: Readonly<Record<keyof typeof GREEKS, number>> | null }): ReactNode {
  const t = useT();
  const format = useFormat();
  return GREEK_NAMES.map((name) => (
    <Stat
      key={name}
      label={t(GREEKS[name])}
      value={format.wonShort(greeks?.[name])}
      explain={{ formula: GREEK_NOTES[name].formula, note: t(GREEK_NOTES[name].note), rule: `${JPMORGAN}, 4.7` }}
    />
  ));
}
