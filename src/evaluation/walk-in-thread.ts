import type { Month } from '../engine/calendar/month';
import {
  type WalkedSeries,
  walkForward,
  type WalkOptions,
  type WalkStep,
} from '../engine/evaluation/walk-forward';
import { Refusal } from '../engine/refusal';

export interface Walk {
  readonly series: WalkedSeries;
  readonly options: WalkOptions;
  readonly months: Month[];
}

/**
 * An error loses its class when it is passed between threads, so a `Refusal` is returned as a
 * value.
 */
export type WalkAnswer = { readonly steps: WalkStep[] } | { readonly refusal: string };

/** The entry point of the piscina threads. */
export default function walkInThread({ series, options, months }: Walk): WalkAnswer {
  try {
    return { steps: walkForward(series, options, months) };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}
