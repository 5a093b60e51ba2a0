// AssemblyScript, compiled by `npm run build:wasm`. What core/obligations/events/collector.ts calls to scan delimited
// rows, sort their events by day and series, and pack them.
export { addEvent, clear, createGroup } from './collect/groups';
export { eventCountOf, firstUs, lastUs, pack, packed, startPacking } from './collect/packing';
export { INPUT, INPUT_BYTES, openLayout, placeColumn, scan, stoppedAt } from './collect/rows';
