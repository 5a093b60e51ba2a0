import { fillsEdge } from './edge.ts';
import { cliquetOfFile, cliquetValue, fogView, hestonView, stabilityView } from './models.ts';
import { plannerChoices, quotePlan } from './plan.ts';

export const plannerRequests = {
  'planner.choices': plannerChoices,
  'planner.plan': quotePlan,
  'planner.edge': fillsEdge,
  'fog.report': fogView,
  'heston.report': hestonView,
  'heston.cliquet': cliquetValue,
  'heston.cliquetOfFile': cliquetOfFile,
  'heston.stability': stabilityView,
};
