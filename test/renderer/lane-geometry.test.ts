import { expect, test } from 'vitest';
import { barsOf } from '#renderer/screens/day/lane-geometry.ts';

// A pixel is 1,000 µs.
const span = { fromUs: 0, toUs: 100_000 };

test('a long stretch is a full bar, cut to the lane', () => {
  expect(barsOf([{ fromUs: 90_000, toUs: 500_000 }], span, 100)).toEqual([{ left: 90, width: 10, share: 1 }]);
});

test('short stretches are pooled by the share of time that they lose', () => {
  const gaps = [10_000, 10_400, 10_800, 11_200].map((fromUs) => ({ fromUs, toUs: fromUs + 50 }));
  expect(barsOf(gaps, span, 100)).toEqual([{ left: 10, width: 2, share: 0.1 }]);
});

test('the last microsecond still has a bar inside the lane', () => {
  expect(barsOf([{ fromUs: 99_999, toUs: 100_000 }], span, 100)).toEqual([{ left: 98, width: 2, share: 0.0005 }]);
});
