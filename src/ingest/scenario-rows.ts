import type { Month } from '../engine/calendar/month';

export interface OwnFundsRow {
  /** Absent when the file names no month. */
  readonly month?: Month;
  readonly bank: string;
  /** NT$ thousands, above zero. */
  readonly amount: number;
}

/** One move of a user's scenario. */
export interface UserScenarioRow {
  readonly month?: undefined;
  readonly scenario: string;
  readonly risk_class: 'fx' | 'equity' | 'rates';
  /** `ALL` is every factor of the class that has no row of its own. */
  readonly factor: string;
  /** Null for a parallel move, and for prices. */
  readonly tenor_years: number | null;
  /** A fraction: -0.1 is a price fall of 10%, and 0.01 a yield rise of 100 bp. */
  readonly move: number;
  /** What the factors left out do. */
  readonly others: 'still' | 'expected';
  /** Sheet and cell, for refusing a factor that turns out to have no market data. */
  readonly place: string;
}
