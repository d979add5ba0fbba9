import type { StandardisedRules } from '../../engine/capital/basel-tables';
import {
  type Charge,
  equityCharge,
  fxCharge,
  maturityLadderCharge,
} from '../../engine/capital/standardised-charge';
import { ALL, GOLD, HOME_CURRENCY } from '../../engine/codes';
import { sumOf } from '../../engine/numerics/moments';
import {
  type BankLadder,
  type ClassExposures,
  classExposures,
  rateCurrencies,
  rateLadders,
} from '../../portfolios/exposures/positions';
import type { RunInputs } from '../../portfolios/run-inputs';
import { type Note, raised } from '../../vocabulary/note';
import { PRICE_CLASSES, type PriceClass, type RiskClass } from '../../vocabulary/risk-classes';
import type { ClassStep } from './charges';
import { note } from './notes';

/** What each class's charge is worked out on. */
export type Positions = {
  readonly [Class in RiskClass]: Class extends PriceClass
    ? ClassExposures
    : readonly { readonly currency: string; readonly banks: readonly BankLadder[] }[];
};

export function positionsOf(run: RunInputs): Positions {
  return {
    fx: classExposures(run, 'fx'),
    equity: classExposures(run, 'equity'),
    rates: rateCurrencies(run).map((currency) => ({ currency, banks: rateLadders(run, currency) })),
  };
}

/**
 * Every step for every bank. One bank's long does not hedge another's short, so the system's steps
 * are the banks' added up; only a class that lists no bank is charged on its reported total.
 */
export function standardisedWorking(
  { fx, equity, rates }: Positions,
  rules: StandardisedRules,
): ClassStep[] {
  const stepsOf = (
    bank: string,
    risk_class: RiskClass,
    factor: string,
    { working }: Charge,
  ): ClassStep[] =>
    working.map((step) => ({ bank, risk_class, approach: 'standardised', factor, ...step }));
  const fxSteps = fx.banks.flatMap(({ bank, amounts }) => {
    const foreign = amounts.filter(
      (_, i) => fx.factors[i] !== GOLD && fx.factors[i] !== HOME_CURRENCY,
    );
    return stepsOf(bank, 'fx', ALL, fxCharge(foreign, amounts[fx.factors.indexOf(GOLD)], rules));
  });
  const equitySteps = equity.banks.flatMap(({ bank, amounts }) =>
    amounts.flatMap((net, i) =>
      stepsOf(bank, 'equity', equity.factors[i], equityCharge([net], rules)),
    ),
  );
  const rateSteps = rates.flatMap(({ currency, banks }) =>
    banks.flatMap(({ bank, long, short }) => {
      const bands = long.map((amount, i) => ({ band: i + 1, long: amount, short: short[i] }));
      return stepsOf(bank, 'rates', currency, maturityLadderCharge(bands, rules));
    }),
  );
  const byClass: Record<RiskClass, ClassStep[]> = {
    fx: fxSteps,
    equity: equitySteps,
    rates: rateSteps,
  };
  return Object.values(byClass).flatMap((steps) => {
    const banks = steps.filter(({ bank }) => bank !== ALL);
    return banks.length === 0 ? steps : [...addedUp(banks), ...banks];
  });
}

function addedUp(steps: readonly ClassStep[]): ClassStep[] {
  const sums = new Map<string, ClassStep>();
  for (const step of steps) {
    const key = `${step.factor} ${step.step} ${step.part}`;
    const sum = { ...step, bank: ALL };
    for (const column of ['long', 'short', 'base', 'charge'] as const) {
      sum[column] = (sum[column] ?? 0) + (sums.get(key)?.[column] ?? 0);
    }
    sums.set(key, sum);
  }
  return [...sums.values()];
}

/** Where the inputs are too coarse for the standardised charge, or do not cover the system. */
export function standardisedNotes(positions: Positions): Note[] {
  const { equity, rates } = positions;
  const ladders = (rates[0]?.banks ?? []).map(({ bank }, i) => ({
    bank,
    amounts: rates.flatMap(({ banks }) => [...banks[i].long, ...banks[i].short]),
  }));
  return raised(
    ...PRICE_CLASSES.map((riskClass) => coverageNote(riskClass, positions[riskClass].banks)),
    coverageNote('rates', ladders),
    equity.banks.length > 0 && note('equity_nets_only'),
    rates.length > 0 && note('no_specific_rate_risk'),
  );
}

function coverageNote(riskClass: RiskClass, rows: ClassExposures['banks']): Note | false {
  const system = rows.find(({ bank }) => bank === ALL)?.amounts;
  const banks = rows.filter(({ bank }) => bank !== ALL);
  if (system === undefined) return false;
  if (banks.length === 0) return note('no_banks', riskClass);
  const gaps = system.map((total, i) =>
    banks.reduce((rest, { amounts }) => rest - amounts[i], total),
  );
  const size = (amounts: readonly number[]): number => sumOf(amounts, (amount) => Math.abs(amount));
  return size(gaps) > 0.001 * size(system) && note('banks_listed_only', riskClass, banks.length);
}
