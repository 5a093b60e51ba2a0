import { linearSpace } from '#core/numerics/statistics.ts';
import { blackDensity } from '#core/pricing/black.ts';
import type { ExpiryTerms } from '#core/surface/clean-chain.ts';
import { fitEachExpiry, type SurfaceModel } from '#core/surface/model.ts';
import { smileOfVols } from '#core/surface/smile.ts';
import type { Smile } from '#core/surface/surface.ts';
import { volErrorFigure, volQuotesOf, WEIGHTING_SETTING, type Weighting } from '#core/surface/vol-quotes.ts';
import { text, type Text } from '#core/text.ts';
import { calibrateSvi } from './calibrate.ts';
import { sviButterflyRange, sviDensityRatio, sviVariance, type SviParameters } from './svi.ts';

export interface SviSettings {
  readonly avoidButterflies: boolean;
  readonly weights: Weighting;
}

const QUOTES_MIN = 5;
const SYMBOLS = { a: 'a', b: 'b', rho: 'ρ', m: 'm', sigma: 'σ' };
const CHECKED_LOG_STRIKES = linearSpace(-3, 3, 3001);

export function sviSmile(terms: ExpiryTerms, parameters: SviParameters): Smile {
  const { forward, years } = terms;
  return {
    ...smileOfVols(terms, (strike) => Math.sqrt(sviVariance(parameters, Math.log(strike / forward)) / years)),
    density(strike) {
      const logStrike = Math.log(strike / forward);
      const lognormal = blackDensity(forward, strike, Math.sqrt(sviVariance(parameters, logStrike)));
      return sviDensityRatio(parameters, logStrike) * lognormal;
    },
  };
}

function butterflyWarnings(parameters: SviParameters, forward: number): Text[] {
  const range = sviButterflyRange(parameters, CHECKED_LOG_STRIKES);
  if (range === undefined) return [];
  const [from, to] = range.map((logStrike) => Number((forward * Math.exp(logStrike)).toPrecision(4)));
  return [
    text(
      `The density turns negative between strikes ${from} and ${to}.`,
      `행사가격 ${from}~${to} 구간에서 밀도가 음수입니다.`,
    ),
  ];
}

export const sviModel: SurfaceModel<SviSettings, never> = {
  label: text('SVI', 'SVI'),
  summary: text(
    "Gatheral's five-parameter smile, the usual baseline. It is often too stiff for a liquid market's spreads.",
    '흔히 기준으로 삼는 Gatheral의 5모수 스마일입니다. 유동성이 높은 시장의 호가 범위를 맞추기에는 유연성이 부족합니다.',
  ),
  defaults: { avoidButterflies: true, weights: 'spread' },
  settings: {
    avoidButterflies: {
      kind: 'flag',
      label: text('Avoid butterfly arbitrage', '버터플라이 차익거래 방지'),
      help: text(
        'Penalises negative density, also far beyond the quotes.',
        '호가 범위 밖까지 음의 밀도에 벌점을 줍니다.',
      ),
    },
    weights: WEIGHTING_SETTING,
  },
  fit: (chain, { avoidButterflies, weights }, report) =>
    fitEachExpiry(chain.expiries, report, (expiry) => {
      const quotes = volQuotesOf(expiry, weights, QUOTES_MIN);
      const parameters = calibrateSvi(quotes, { avoidsButterflies: avoidButterflies });
      const smile = sviSmile(expiry, parameters);
      const figures = (['a', 'b', 'rho', 'm', 'sigma'] as const).map((name) => {
        return { name, label: text(SYMBOLS[name], SYMBOLS[name]), value: parameters[name] };
      });
      return {
        smile,
        figures: [...figures, volErrorFigure(quotes, (strike) => smile.vol(strike))],
        warnings: butterflyWarnings(parameters, expiry.forward),
      };
    }),
};
