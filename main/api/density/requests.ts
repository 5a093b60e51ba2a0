import { optionValue, payoffValue, returnsStudy, simulatedHedge } from './black-scholes.ts';
import { fileDensity, storedDensity, storedMomentTerms } from './density.ts';

export const densityRequests = {
  'density.report': storedDensity,
  'density.terms': storedMomentTerms,
  'density.file': fileDensity,
  'blackScholes.option': optionValue,
  'blackScholes.payoff': payoffValue,
  'blackScholes.hedge': simulatedHedge,
  'blackScholes.returns': returnsStudy,
};
