import { assessRequest } from './assess.ts';
import { evidenceRequest } from './evidence.ts';
import { explainRequest, reconcileRequest } from './reconcile.ts';
import { whatIfRequest } from './what-if.ts';

export const evaluationRequests = {
  'evaluation.assess': assessRequest,
  'evaluation.whatIf': whatIfRequest,
  'evaluation.reconcile': reconcileRequest,
  'evaluation.explain': explainRequest,
  'evaluation.evidence': evidenceRequest,
};
