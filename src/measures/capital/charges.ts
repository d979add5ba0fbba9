// The steps of the capital charges that monthly exposures and trading books share.
import type { Row } from '../../db/rows';
import { RISK_WEIGHTED_MULTIPLE } from '../../engine/capital/basel-tables';
import { frtbCharge } from '../../engine/capital/frtb/frtb-charge';
import type { FrtbClass } from '../../engine/capital/frtb/risk-classes';
import type { FrtbSensitivity } from '../../engine/capital/frtb/sensitivities';
import { ALL, HOME_CURRENCY } from '../../engine/codes';
import { GREEN_MULTIPLIER, trafficLight } from '../../engine/scoring/traffic-light';
import type { RunInputs } from '../../portfolios/run-inputs';
import type { CapitalSettings } from '../../settings/sections/capital';
import type { Approach } from '../../vocabulary/methods';
import type { Note } from '../../vocabulary/note';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { type BacktestResult, independent } from '../backtests/backtest-result';
import { into, type TableRows } from '../contract/stage';

export type ChargeRules = Pick<
  CapitalSettings,
  'standardised' | 'simplified' | 'frtb' | 'multiplier'
>;

/** Only the settings that a charge depends on, so that a change to any other leaves its result reusable. */
export function chargeRules({ settings }: RunInputs): ChargeRules {
  const { standardised, simplified, frtb, multiplier } = settings.capital;
  return { standardised, simplified, frtb, multiplier };
}

/** An amount that counts towards one bank's charge for one class, by one approach. */
export interface ChargeLine {
  readonly bank: string;
  readonly risk_class: RiskClass;
  readonly approach: Approach;
  readonly charge: number;
}

/** A step of the working of one class's charge. */
export type ClassStep = Row<'capital_working'> & ChargeLine;

export const riskWeighted = (charge: number): number => RISK_WEIGHTED_MULTIPLE * charge;

/** Adds lines up by bank and approach: for each class, and for the classes together. */
export function chargeTotals(lines: readonly ChargeLine[]): Row<'capital'>[] {
  const sums = new Map<string, Row<'capital'>>();
  for (const { bank, approach, risk_class: own, charge } of lines) {
    for (const risk_class of [own, ALL] as const) {
      const key = `${approach} ${risk_class} ${bank}`;
      const sum = (sums.get(key)?.charge ?? 0) + charge;
      sums.set(key, {
        bank,
        risk_class,
        approach,
        charge: sum,
        risk_weighted_assets: riskWeighted(sum),
      });
    }
  }
  return [...sums.values()];
}

/** Basel III's simplified approach: a line of the 1996 charge, times its class's scaling factor. */
export function simplified(
  { bank, risk_class, charge: base }: ChargeLine,
  rules: ChargeRules,
): ChargeLine & { readonly base: number; readonly rate: number } {
  const rate = rules.simplified[risk_class];
  return { bank, risk_class, approach: 'simplified', base, rate, charge: base * rate };
}

/** One bank's FRTB charge under its own worst correlation case: a line for each class that is charged, and the working. */
export function frtb(
  bank: string,
  sensitivities: readonly FrtbSensitivity[],
  rules: ChargeRules,
): { total: number; lines: ChargeLine[]; working: Row<'frtb_working'>[] } {
  const {
    charge: total,
    byClass,
    working,
    correlations: binding,
  } = frtbCharge(sensitivities, HOME_CURRENCY, rules.frtb);
  return {
    total,
    lines: (Object.entries(byClass) as [FrtbClass, number][]).map(([name, charge]) => ({
      bank,
      // Banks report gold among their currencies, so its charge is shown with FX.
      risk_class: name === 'commodity' ? 'fx' : name,
      approach: 'frtb',
      charge,
    })),
    working: working.map(({ correlations, riskClass, measure, bucket, weightedSum, charge }) => ({
      bank,
      correlations,
      binding: correlations === binding,
      risk_class: riskClass,
      measure,
      bucket,
      weighted_sum: weightedSum,
      charge,
    })),
  };
}

export function capitalNotes(
  topic: Row<'capital_notes'>['topic'],
  notes: readonly Note[],
): TableRows {
  const rows = notes.map((note) => ({ topic, ...note }));
  return into('capital_notes', rows);
}

/** Basel's plus factor: what a poor backtest adds to the multiplier of the internal-model charge. */
export function plusFactor(test: BacktestResult | undefined): number {
  if (test?.fault !== 'too_low') return 0;
  const { exceedances, periods, tail_probability } = independent(test);
  const { multiplier } = trafficLight(exceedances, periods, tail_probability);
  return Number((multiplier - GREEN_MULTIPLIER).toFixed(2));
}
