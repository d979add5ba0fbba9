import type { Stage } from '../stage';
import { quality } from './quality/quality';
import { totals } from './totals';

/** Every stage, each after those that it needs. Publishing follows them all. */
export const stages: readonly Stage[] = [
  // FX and equity

  // Interest rates

  // Class totals
  totals,

  // Challenger and attribution

  // Scenarios and capital

  // Trading book and loans

  // Data quality
  quality,
];
