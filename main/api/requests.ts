import type { z } from 'zod';
import { dataRequests } from './data/requests.ts';
import { deskRequests } from './desk/requests.ts';
import { evaluationRequests } from './evaluation/requests.ts';
import { reportsRequests } from './reports/requests.ts';
import { liveRequests } from './live/requests.ts';
import { surfaceRequests } from './surface/requests.ts';
import { densityRequests } from './density/requests.ts';
import { plannerRequests } from './planner/requests.ts';
import { indicesRequests } from './indices/requests.ts';
import { varianceRequests } from './variance/requests.ts';
import type { HostRequests } from './host-requests.ts';

/** Every use case. The desktop, browser and command-line hosts all serve this one table. */
export const requests = {
  ...dataRequests,
  ...deskRequests,
  ...evaluationRequests,
  ...reportsRequests,
  ...liveRequests,
  ...surfaceRequests,
  ...densityRequests,
  ...plannerRequests,
  ...indicesRequests,
  ...varianceRequests,
};

type Table = typeof requests & HostRequests;

export type RequestName = keyof Table;
export type RequestInput<Name extends RequestName> = z.input<Table[Name]['input']>;
export type RequestOutput<Name extends RequestName> = Awaited<ReturnType<Table[Name]['run']>>;
