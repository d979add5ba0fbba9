import type { NewRow } from '../../../db/rows';
import { CHARGE_DAYS } from '../../../engine/book/analysis/backtest';
import { bookChargeSteps } from '../../../engine/book/analysis/standardised';
import type { Holding } from '../../../engine/book/valuation/holding';
import { internalModelCharge } from '../../../engine/capital/internal-charge';
import { ALL } from '../../../engine/codes';
import { sumOf } from '../../../engine/numerics/moments';
import { GREEN_MULTIPLIER, trafficLight } from '../../../engine/scoring/traffic-light';
import type { CapitalSettings } from '../../../settings/sections/capital';
import type { LedgerSubject } from '../../../vocabulary/subject';
import { into, type Stage, task } from '../../stage';
import { bookBacktestStage, type ChargeRecord } from './backtest';
import { planBooks } from './book-input';
import { bookVarStage } from './var';

interface CapitalInput {
  readonly bank: string;
  readonly settings: Pick<CapitalSettings, 'standardised' | 'multiplier'>;
  readonly holdings: readonly Holding[];
  /** With each method's ten-day 99% VaR at the month's end. */
  readonly records: readonly (ChargeRecord & { readonly latest: number })[];
}

/** Each method's internal-model charge, beside the standardised charge. */
export const bookCapitalStage: Stage<LedgerSubject, CapitalInput, null> = {
  id: 'book-capital',
  name: 'book-capital',
  plan: (run) => planBooks(run, bookVarStage, bookBacktestStage),
  async read(run, subject) {
    const figures = await run.rows('book_var', [task(bookVarStage, subject)]);
    const { standardised, multiplier } = run.settings.capital;
    const records = await run.output(bookBacktestStage, subject);
    return {
      bank: subject.bank,
      settings: { standardised, multiplier },
      holdings: await run.output(bookVarStage, subject),
      records: figures
        .filter(
          (row) => row.asset_class === ALL && row.confidence === 0.99 && row.horizon_days === 10,
        )
        .flatMap((row) =>
          records
            .filter(({ method }) => method === row.method)
            .map((record) => ({ ...record, latest: row.var })),
        ),
    };
  },
  compute({ bank, holdings, records, settings }) {
    const working = bookChargeSteps(holdings, settings.standardised);
    const standardised = [
      ...new Set([ALL, ...working.map(({ assetClass }) => assetClass)] as const),
    ].map((asset_class): NewRow<'book_capital'> => {
      const steps = working.filter(
        ({ assetClass }) => asset_class === ALL || assetClass === asset_class,
      );
      return {
        bank,
        approach: 'standardised',
        asset_class,
        charge: sumOf(steps, ({ charge }) => charge),
        specific_charge: steps.reduce(
          (sum, { step, charge }) => sum + (step === 'specific_risk' ? charge : 0),
          0,
        ),
      };
    });
    const internal = records
      .filter(({ days }) => days >= CHARGE_DAYS)
      .map(({ method, days, exceedances, recentTenDayVars, latest }): NewRow<'book_capital'> => {
        const light = trafficLight(exceedances, days, 0.01);
        const multiplier = settings.multiplier + (light.multiplier - GREEN_MULTIPLIER);
        const { charge, working } = internalModelCharge([latest, ...recentTenDayVars], multiplier);
        return {
          bank,
          approach: 'internal',
          asset_class: ALL,
          method,
          charge,
          latest_var: latest,
          mean_var: working[0].base,
          exceedances,
          zone: light.zone,
          multiplier,
        };
      });
    const steps = working.map(({ assetClass, ...step }) => ({
      bank,
      asset_class: assetClass,
      ...step,
    }));
    return {
      output: null,
      tables: [
        into('book_capital', [...standardised, ...internal]),
        into('book_capital_working', steps),
      ],
    };
  },
};
