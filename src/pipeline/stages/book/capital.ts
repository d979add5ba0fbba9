import { CHARGE_DAYS } from '../../../engine/book/analysis/backtest';
import { bookChargeSteps } from '../../../engine/book/analysis/standardised';
import type { Holding } from '../../../engine/book/valuation/holding';
import { internalModelCharge } from '../../../engine/capital/internal-charge';
import { ALL } from '../../../engine/codes';
import { sumOf } from '../../../engine/numerics/moments';
import { GREEN_MULTIPLIER, trafficLight } from '../../../engine/scoring/traffic-light';
import type { CapitalSettings } from '../../../settings/sections/capital';
import type { Stage } from '../../stage';
import { bookBacktestStage, type ChargeRecord } from './backtest';
import { planBooks, subjectBank } from './book-input';
import { bookCapital, bookCapitalWorking } from './tables/capital-tables';
import { bookVars } from './tables/var-tables';
import { bookVarStage } from './var';

interface CapitalInput {
  readonly bank: string;
  readonly settings: Pick<CapitalSettings, 'standardised' | 'multiplier'>;
  readonly holdings: readonly Holding[];
  /** With each method's ten-day 99% VaR at the month's end. */
  readonly records: readonly (ChargeRecord & { readonly latest: number })[];
}

/** Each method's internal-model charge, beside the standardised charge. */
export const bookCapitalStage: Stage<CapitalInput, null> = {
  id: 'book-capital',
  name: 'book-capital',
  plan: (run) => planBooks(run, bookVarStage.name, bookBacktestStage.name),
  async read(run, subject) {
    const figures = await run.rows(bookVars, [{ stage: bookVarStage.name, subject }]);
    const { standardised, multiplier } = run.settings.capital;
    const records = await run.output(bookBacktestStage, subject);
    return {
      bank: subjectBank(subject),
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
    const standardised = [...new Set([ALL, ...working.map(({ assetClass }) => assetClass)])].map(
      (asset_class) => {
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
      },
    );
    const internal = records
      .filter(({ days }) => days >= CHARGE_DAYS)
      .map(({ method, days, exceedances, recentTenDayVars, latest }) => {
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
      tables: [bookCapital.with([...standardised, ...internal]), bookCapitalWorking.with(steps)],
    };
  },
};
