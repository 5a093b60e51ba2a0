/** dF = a C(F) dW and da = ν a dZ, with correlation ρ and a(0) = α. */
export interface VolProcess {
  readonly alpha: number;
  readonly rho: number;
  readonly nu: number;
}

/** The usual model, with C(F) = F^β. */
export interface SabrParameters extends VolProcess {
  readonly beta: number;
}

/** The local function C at one level, with its first two derivatives and ∫ dx / C from the forward to that level. */
export interface LocalPoint {
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
  readonly integral: number;
}

export interface SabrMarket {
  readonly forward: number;
  readonly years: number;
}

/** f(x) / x for an f that behaves like x near zero. */
function overArgument(f: (x: number) => number, x: number): number {
  return Math.abs(x) < 1e-100 ? 1 : f(x) / x;
}

export function powerLocalPoint(beta: number, forward: number, level: number): LocalPoint {
  const value = level ** beta;
  const logRatio = Math.log(level / forward);
  return {
    value,
    slope: (beta * value) / level,
    curvature: (beta * (beta - 1) * value) / level / level,
    integral: forward ** (1 - beta) * logRatio * overArgument(Math.expm1, (1 - beta) * logRatio),
  };
}

/** x(ζ) / ζ, arranged so that nothing cancels at the money or far from it. */
function distanceOverZeta(zeta: number, rho: number): number {
  if (zeta < 0) return distanceOverZeta(-zeta, -rho);
  const root = Math.sqrt(1 - 2 * rho * zeta + zeta * zeta);
  const growth = (1 + (zeta - 2 * rho) / (root + 1)) / (1 - rho);
  return growth * overArgument(Math.log1p, zeta * growth);
}

/** The smile as the time to expiry goes to zero, with Obłój's ζ. Both formulas share it. */
export function shortSabrVol({ alpha, beta, rho, nu }: SabrParameters, forward: number, strike: number): number {
  const logRatio = Math.log(strike / forward);
  const integralPerLog = forward ** (1 - beta) * overArgument(Math.expm1, (1 - beta) * logRatio);
  return alpha / integralPerLog / distanceOverZeta((-nu / alpha) * integralPerLog * logRatio, rho);
}

/**
 * 1 + σ₁τ. Below one half the first-order expansion means nothing and would reach zero in the far wings,
 * so it is continued there by a positive curve of the same slope.
 */
export function timeFactor(correction: number, years: number): number {
  const factor = 1 + correction * years;
  return factor >= 0.5 ? factor : 0.25 / (1 - factor);
}

/** Hagan's formula with Obłój's correction (Henry-Labordère, "SABR Model", equations 4 and 5). */
export function oblojVol(parameters: SabrParameters, { forward, years }: SabrMarket, strike: number): number {
  const { alpha, beta, rho, nu } = parameters;
  const level = alpha * (forward * strike) ** ((beta - 1) / 2);
  const correction =
    ((1 - beta) * level) ** 2 / 24 + (rho * beta * nu * level) / 4 + ((2 - 3 * rho * rho) * nu * nu) / 24;
  return shortSabrVol(parameters, forward, strike) * timeFactor(correction, years);
}

/** σ₁ of equations 18 and 19, for any local function. Its derivatives act on the product of C and a_min. */
export function improvedCorrection({ alpha, rho, nu }: VolProcess, level: number, local: LocalPoint): number {
  const { value, slope, curvature, integral } = local;
  const least = Math.sqrt(alpha * alpha + 2 * alpha * nu * rho * integral + (nu * integral) ** 2);
  const leastSlope = (nu * (alpha * rho + nu * integral)) / least;
  const leastCurvature = (nu * nu - leastSlope * leastSlope) / least;
  const product = value * least;
  const productSlope = slope * least + leastSlope;
  const productCurvature = curvature * least + (slope * leastSlope + leastCurvature) / value;
  const coshDistance = (least - rho * (alpha * rho + nu * integral)) / (alpha * (1 - rho * rho));
  const drift = ((alpha * nu * rho * slope) / 4) * overArgument(Math.sinh, Math.acosh(Math.max(coshDistance, 1)));
  return drift + ((product / level) ** 2 + 2 * product * productCurvature - productSlope ** 2) / 24;
}

/** The improved formula (equation 17) for C(F) = F^β. */
export function improvedVol(parameters: SabrParameters, { forward, years }: SabrMarket, strike: number): number {
  const middle = Math.sqrt(forward * strike);
  const correction = improvedCorrection(parameters, middle, powerLocalPoint(parameters.beta, forward, middle));
  return shortSabrVol(parameters, forward, strike) * timeFactor(correction, years);
}

/**
 * The local function under which `shortVol` is exactly the model's short-term smile, whatever α, ρ and ν (equation 21).
 * With z = ln(f / F) / σ(f) it is C = 1 / (z′ α (cosh νz + ρ sinh νz)), which unlike the printed form holds at ρ = 0.
 * The derivatives of z are five-point differences over `step`.
 */
export function exactLocalPoint(
  { alpha, rho, nu }: VolProcess,
  { forward, shortVol, step }: { forward: number; shortVol: (strike: number) => number; step: number },
  level: number,
): LocalPoint {
  const zAt = (steps: number): number => Math.log((level + steps * step) / forward) / shortVol(level + steps * step);
  const [farLeft, left, z, right, farRight] = [zAt(-2), zAt(-1), zAt(0), zAt(1), zAt(2)];
  const z1 = (8 * (right - left) - (farRight - farLeft)) / (12 * step);
  const z2 = (16 * (right + left) - (farRight + farLeft) - 30 * z) / (12 * step ** 2);
  const z3 = (farRight - farLeft - 2 * (right - left)) / (2 * step ** 3);
  const [cosh, sinh] = [Math.cosh(nu * z), Math.sinh(nu * z)];
  const least = alpha * (cosh + rho * sinh);
  const leastSlope = alpha * nu * (sinh + rho * cosh);
  const q1 = least * z1;
  const q2 = leastSlope * z1 * z1 + least * z2;
  const q3 = nu * nu * least * z1 ** 3 + 3 * leastSlope * z1 * z2 + least * z3;
  return {
    value: 1 / q1,
    slope: -q2 / q1 ** 2,
    curvature: (2 * q2 * q2) / q1 ** 3 - q3 / q1 ** 2,
    integral: alpha * z * overArgument(Math.sinh, nu * z) * (1 + rho * Math.tanh((nu * z) / 2)),
  };
}
