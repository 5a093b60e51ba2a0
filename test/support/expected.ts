import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

const keyOf = (item) => item.product ?? item.date ?? item.series;

/** The same shape with each list keyed, so that order is free, and with floats held to 1e-7 where `isExpected`. */
function keyed(value, isExpected, name = '') {
  if (Array.isArray(value)) {
    const key = (item) => (name === 'products' ? item.product : name === 'days' ? item.date : keyOf(item));
    return { length: value.length, ...Object.fromEntries(value.map((item) => [key(item), keyed(item, isExpected)])) };
  }
  if (value && typeof value === 'object') {
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, keyed(inner, isExpected, key)]));
  }
  const isFloat = typeof value === 'number' && /^(average|excess|spread|quantity)/.test(name);
  return isExpected && isFloat ? expect.closeTo(value, 7) : value;
}

/** An evaluation holds all of `expected`; more fields are free. */
export function expectEvaluation(actual, expected) {
  expect(keyed({ products: actual.products }, false)).toMatchObject(keyed(expected, true));
}

export function expectCase(actual, caseFolder: string) {
  expectEvaluation(actual, JSON.parse(readFileSync(`${caseFolder}/expected.json`, 'utf8')));
}
