import type { Measure } from '../contract/measure';
import { banksMissing } from './banks-missing';
import { correctionUndone } from './correction-undone';
import { exposureChange } from './exposure-change';
import { intake } from './intake';
import { marketJump } from './market-jump';
import { quality } from './quality';
import { standIn } from './stand-in';
import { unread } from './unread';

/** Doubts about the input files: flags on what was read, and the checks against last month. */
export const inputsMeasure: Measure = {
  stages: [quality, intake],
  checks: [unread, marketJump, exposureChange, banksMissing, correctionUndone, standIn],
  report: () => import('./report'),
};
