export const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);

const NODES_PER_UNIT = 8;
const TABLE_END = 16;
const TERMS = 11;

/**
 * Taylor coefficients of Mills' ratio at x = 0, 1/8, ... 16. The nth is (-1)^n I(n), where
 * I(n) = ∫ uⁿ/n! exp(-xu - u²/2) du, and (n + 1) I(n + 1) = I(n - 1) - x I(n) is stable when run downwards.
 */
function millsTable(): Float64Array {
  const table = new Float64Array((TABLE_END * NODES_PER_UNIT + 1) * TERMS);
  table.set([SQRT_TWO_PI / 2, -1]);
  for (let n = 2; n < TERMS; n++) table[n] = table[n - 2] / n;
  for (let node = 1; node <= TABLE_END * NODES_PER_UNIT; node++) {
    const x = node / NODES_PER_UNIT;
    const start = node * TERMS;
    let ratio = 0;
    for (let n = Math.ceil((20 / x + 5) ** 2); n >= 0; n--) {
      ratio = 1 / (x + (n + 1) * ratio);
      if (n < TERMS) table[start + n] = ratio;
    }
    for (let n = 1; n < TERMS; n++) table[start + n] *= -table[start + n - 1];
  }
  return table;
}

const MILLS = millsTable();

/** The upper tail over the density, (1 - Φ(x)) / φ(x), to a few units in the last place. */
export function millsRatio(x: number): number {
  if (x < 0) return 1 / normalPdf(x) - millsRatio(-x);
  if (x < TABLE_END) {
    const node = (x * NODES_PER_UNIT + 0.5) | 0;
    const offset = x - node / NODES_PER_UNIT;
    const start = node * TERMS;
    // Even and odd terms are summed apart, so that the processor can work on both at once.
    const square = offset * offset;
    let even = MILLS[start + TERMS - 1];
    let odd = MILLS[start + TERMS - 2];
    for (let n = TERMS - 3; n > 0; n -= 2) {
      even = even * square + MILLS[start + n];
      odd = odd * square + MILLS[start + n - 1];
    }
    return MILLS[start] + offset * (odd + offset * even);
  }
  let ratio = 0;
  for (let n = 10; n > 0; n--) ratio = 1 / (x + n * ratio);
  return ratio;
}

export function normalPdf(x: number): number {
  if (Math.abs(x) > 40) return 0;
  // The square of the leading 24 bits is exact, which keeps the tails from losing x² units in the last place.
  const head = Math.fround(x);
  const rest = 0.5 * (x - head) * (x + head);
  return (Math.exp(-0.5 * head * head) * (1 - rest * (1 - rest * (0.5 - rest / 6)))) / SQRT_TWO_PI;
}

/** Φ(x), with full relative accuracy in the lower tail. */
export function normalCdf(x: number): number {
  const tail = normalPdf(x) * millsRatio(Math.abs(x));
  return x < 0 ? tail : 1 - tail;
}

/** The x with Φ(x) = `probability`; infinite at 0 and 1. */
export function normalInverse(probability: number): number {
  if (!(probability >= 0 && probability <= 1)) throw new RangeError(`${probability} is not a probability.`);
  if (probability === 0.5) return 0;
  const tail = Math.min(probability, 1 - probability);
  const sign = probability < 0.5 ? -1 : 1;
  if (tail === 0) return sign * Infinity;
  // Halley's method on the logarithm of the tail, which is nearly a parabola.
  const target = Math.log(tail) + Math.log(SQRT_TWO_PI);
  let x = Math.sqrt(-2 * Math.log(2 * tail));
  for (let iteration = 0; iteration < 10; iteration++) {
    const ratio = millsRatio(x);
    const newton = (Math.log(ratio) - 0.5 * x * x - target) * ratio;
    const step = newton / (1 + 0.5 * newton * (1 / ratio - x));
    x += step;
    if (Math.abs(step) < 1e-6) break;
  }
  return sign * x;
}
