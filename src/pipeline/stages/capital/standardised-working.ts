import type { StandardisedRules } from '../../../engine/capital/basel-tables';
import {
  type Charge,
  equityCharge,
  fxCharge,
  maturityLadderCharge,
} from '../../../engine/capital/standardised-charge';
import { ALL, GOLD, HOME_CURRENCY, type RiskClass } from '../../../engine/codes';
import type { RunInputs } from '../../stage';
import {
  type BankLadder,
  type ClassExposures,
  classExposures,
  rateCurrencies,
  rateLadders,
} from '../positions';
import type { WorkingRow } from './capital-tables';

export interface Positions {
  readonly fx: ClassExposures;
  readonly equity: ClassExposures;
  readonly rates: readonly { readonly currency: string; readonly banks: readonly BankLadder[] }[];
}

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
): WorkingRow[] {
  const stepsOf = (
    bank: string,
    risk_class: RiskClass,
    factor: string,
    { working }: Charge,
  ): WorkingRow[] =>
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
  return [fxSteps, equitySteps, rateSteps].flatMap((steps) => {
    const banks = steps.filter(({ bank }) => bank !== ALL);
    return banks.length === 0 ? steps : [...addedUp(banks), ...banks];
  });
}

function addedUp(steps: readonly WorkingRow[]): WorkingRow[] {
  const sums = new Map<string, WorkingRow>();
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
