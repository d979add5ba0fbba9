import type { Measure } from '../contract/measure';
import { bookVarStage } from './book-var';

/** The value and the VaR of each bank's trading book, position by position. */
export const tradingBookMeasure: Measure = {
  stages: [bookVarStage],
  report: () => import('./report'),
};
