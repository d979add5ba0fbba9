import type { ChallengerConstants } from '../../joint/joint-model';
import type { ModelRequest } from '../../garch/selection/choose-model';
import type { TailRisk } from '../../numerics/sample-tail';
import type { CurveHistory } from '../../rates/curve-history';
import type { CurveModelOptions } from '../../rates/curve-model';
import type { Ladder } from '../../rates/maturity-bands';

/** All that a method may know when it forecasts a month. */
export interface Past {
  /** What today's position would have lost in each month of the window, oldest first. */
  readonly losses: readonly number[];
  /** For a ladder, the curves behind those losses. Absent for a price, whose loss is −ln return. */
  readonly rates?: { readonly history: CurveHistory; readonly ladder: Ladder };
}

/** The choices that the methods leave to the user. */
export interface MonthlyMethodOptions {
  readonly garch: ModelRequest;
  /** Whether to search for another GARCH model when this one fails, as a monthly run does. */
  readonly search: boolean;
  readonly curve: CurveModelOptions & { readonly draws: number; readonly backtestDraws: number };
  readonly challenger: ChallengerConstants;
}

export interface ForecastRequest extends MonthlyMethodOptions {
  readonly tailProbability: number;
  readonly seed: string;
}

/** A way to forecast next month's VaR and ES, as fractions of the exposure. */
export interface MonthlyMethod {
  readonly name: string;
  forecast(past: Past, request: ForecastRequest): TailRisk;
}
