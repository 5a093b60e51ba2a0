export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function complex(re: number, im = 0): Complex {
  return { re, im };
}

export function add(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

export function subtract(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function scale(a: Complex, factor: number): Complex {
  return { re: a.re * factor, im: a.im * factor };
}

export function divide(a: Complex, b: Complex): Complex {
  const squaredModulus = b.re * b.re + b.im * b.im;
  return { re: (a.re * b.re + a.im * b.im) / squaredModulus, im: (a.im * b.re - a.re * b.im) / squaredModulus };
}

export function modulus(a: Complex): number {
  return Math.sqrt(a.re * a.re + a.im * a.im);
}

export function exp(a: Complex): Complex {
  const size = Math.exp(a.re);
  return { re: size * Math.cos(a.im), im: size * Math.sin(a.im) };
}

/** ln(1 + a) on the principal branch, accurate when `a` is tiny. */
export function log1p(a: Complex): Complex {
  return { re: Math.log1p(a.re * (2 + a.re) + a.im * a.im) / 2, im: Math.atan2(a.im, 1 + a.re) };
}

/** The root whose real part is not negative. */
export function sqrt(a: Complex): Complex {
  const larger = Math.sqrt((modulus(a) + Math.abs(a.re)) / 2);
  if (larger === 0) return { re: 0, im: 0 };
  const smaller = a.im / (2 * larger);
  return a.re >= 0 ? { re: larger, im: smaller } : { re: Math.abs(smaller), im: a.im < 0 ? -larger : larger };
}
