import { addMonths, type Month } from '../../engine/calendar/month';
import { FEWEST_RETURNS_TO_CHOOSE } from '../../engine/garch/selection/choose-model';
import { Refusal } from '../../engine/refusal';
import type { PriceRow } from '../../ingest/dataset';
import { marketKind } from '../../ingest/dataset-kinds';
import type { PriceClass } from '../../vocabulary/risk-classes';
import type { FactorSubject } from '../../vocabulary/subject';
import type { RunInputs } from '../run-inputs';

export type PriceFactor = FactorSubject<PriceClass>;

/** A factor's monthly log returns up to `month`, oldest first, from at most `historyMonths` prices. */
export function logReturns(
  rows: readonly PriceRow[],
  factor: string,
  month: Month,
  historyMonths: number,
): number[] {
  const prices = new Map(
    rows.filter((row) => row.factor === factor).map((row) => [row.month, row.price]),
  );
  const returns: number[] = [];
  for (let age = 1, later = prices.get(month); later !== undefined && age < historyMonths; age++) {
    const earlier = prices.get(addMonths(month, -age));
    if (earlier !== undefined) returns.push(Math.log(later / earlier));
    later = earlier;
  }
  return returns.reverse();
}

/** Why these returns cannot be modelled, if they cannot. */
export function objectionToReturns(
  returns: readonly number[],
  factor: string,
  month: Month,
): string | undefined {
  if (returns.length === 0) return `there is no ${factor} price history that reaches ${month}`;
  if (returns.length < FEWEST_RETURNS_TO_CHOOSE) {
    return `${factor} has ${returns.length + 1} month-ends up to ${month}, and a model needs ${FEWEST_RETURNS_TO_CHOOSE + 1}`;
  }
  // Crossing a pegged currency into TWD can leave rounding errors for returns.
  if (returns.every((value) => Math.abs(value) < 1e-12)) {
    return `${factor} is constant over all ${returns.length + 1} month-ends, so it shows no risk to estimate`;
  }
  return undefined;
}

export function proxyOf(run: RunInputs, { riskClass, factor }: PriceFactor): string | null {
  return run.settings[riskClass].proxies[factor] ?? null;
}

function seriesOf(
  run: RunInputs,
  subject: PriceFactor,
): { returns: number[]; objection: string | undefined } {
  const source = proxyOf(run, subject) ?? subject.factor;
  const returns = logReturns(
    run.input(marketKind(subject.riskClass)),
    source,
    run.month,
    run.settings.historyMonths,
  );
  return { returns, objection: objectionToReturns(returns, source, run.month) };
}

/** The returns that a factor is modelled on: its proxy's, if it has one. */
export function factorReturns(run: RunInputs, subject: PriceFactor): number[] {
  const { returns, objection } = seriesOf(run, subject);
  if (objection === undefined) return returns;
  const { riskClass, factor } = subject;
  throw new Refusal(
    `Banks are exposed to ${factor}, but ${objection}. Load ${marketKind(riskClass).title} that ` +
      `cover it, or name a factor to stand in for it in the setting ${riskClass}.proxies.${factor}.`,
  );
}

/** Why a factor cannot be modelled, on its own series or its proxy's, if it cannot. */
export function objectionToFactor(run: RunInputs, subject: PriceFactor): string | undefined {
  return seriesOf(run, subject).objection;
}
