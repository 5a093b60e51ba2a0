import { fearGreedCommand } from './indices/fear-greed.ts';
import { kospi200Command } from './indices/kospi200.ts';
import { vixCommand } from './indices/vix.ts';

export const commands = [vixCommand, fearGreedCommand, kospi200Command];
