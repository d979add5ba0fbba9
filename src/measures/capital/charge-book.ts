import type { NewRow } from '../../db/rows';
import { CHARGE_DAYS } from '../../engine/book/analysis/backtest';
import { bookSensitivities, equityBuckets } from '../../engine/book/analysis/frtb-sensitivities';
import { bookChargeSteps, type BookChargeStep } from '../../engine/book/analysis/standardised';
import { type AssetClass, assetClasses, underlyingOf } from '../../engine/book/position';
import { RISK_WEIGHTED_MULTIPLE } from '../../engine/capital/basel-tables';
import { frtbCharge, type FrtbCharge } from '../../engine/capital/frtb/frtb-charge';
import { internalModelCharge } from '../../engine/capital/internal-charge';
import { ALL, HOME_CURRENCY } from '../../engine/codes';
import { sumOf } from '../../engine/numerics/moments';
import { GREEN_MULTIPLIER, trafficLight } from '../../engine/scoring/traffic-light';
import type { CapitalSettings } from '../../settings/sections/capital';
import { type Note, note, raised } from '../../vocabulary/notes';
import type { LedgerSubject } from '../../vocabulary/subject';
import { into, notesOn, type Stage, task } from '../contract/stage';
import { bookBacktestStage, type ChargeRecord } from '../backtests/backtest-book';
import { planBooks } from '../../portfolios/book/book-input';
import { bookVarStage, type ValuedBook } from '../trading-book/book-var';

interface CapitalInput extends ValuedBook {
  readonly bank: string;
  readonly settings: Pick<CapitalSettings, 'standardised' | 'simplified' | 'frtb' | 'multiplier'>;
  /** With each method's ten-day 99% VaR at the month's end. */
  readonly records: readonly (ChargeRecord & { readonly latest: number })[];
  /** Null when the history holds no full year. */
  readonly stressedVar: number | null;
}

type ChargeRow = Omit<NewRow<'book_capital'>, 'bank'>;

/** The charges of 1996, of the simplified approach and of FRTB, and each method's internal-model charge. */
export const bookCapitalStage: Stage<LedgerSubject, CapitalInput, null> = {
  id: 'book-capital',
  name: 'book-capital',
  plan: (run) => planBooks(run, bookVarStage, bookBacktestStage),
  async read(run, subject) {
    const measured = [task(bookVarStage, subject)];
    const figures = await run.rows('book_var', measured);
    const stressed = await run.rows('book_stressed_var', measured);
    const { standardised, simplified, frtb, multiplier } = run.settings.capital;
    const records = await run.output(bookBacktestStage, subject);
    return {
      bank: subject.bank,
      settings: { standardised, simplified, frtb, multiplier },
      ...(await run.output(bookVarStage, subject)),
      records: figures
        .filter(
          (row) => row.asset_class === ALL && row.confidence === 0.99 && row.horizon_days === 10,
        )
        .flatMap((row) =>
          records
            .filter(({ method }) => method === row.method)
            .map((record) => ({ ...record, latest: row.var })),
        ),
      stressedVar: stressed.find((row) => row.asset_class === ALL)?.var ?? null,
    };
  },
  compute(input) {
    const { bank, holdings, dailyLosses, settings } = input;
    const working = bookChargeSteps(holdings, settings.standardised);
    const frtb = frtbCharge(
      bookSensitivities(holdings, settings.frtb),
      HOME_CURRENCY,
      settings.frtb,
    );
    const charges = [
      ...summedRows('standardised', working, () => 1),
      ...summedRows('simplified', working, (assetClass) => settings.simplified[assetClass]),
      ...frtbRows(frtb),
      ...internalRows(input),
    ].map((row) => ({
      bank,
      ...row,
      risk_weighted_assets: RISK_WEIGHTED_MULTIPLE * row.charge,
      ...(row.asset_class === ALL && cover(row.charge, dailyLosses)),
    }));
    const steps = working.map(({ assetClass, ...step }) => ({
      bank,
      asset_class: assetClass,
      ...step,
    }));
    const buckets = frtb.working.map(({ riskClass, weightedSum, ...step }) => ({
      bank,
      ...step,
      binding: step.correlations === frtb.correlations,
      asset_class: riskClass,
      weighted_sum: weightedSum,
    }));
    return {
      output: null,
      tables: [
        into('book_capital', charges),
        into('book_capital_working', steps),
        into('book_frtb_working', buckets),
        notesOn({ ledger: 'book', bank }, frtbNotes(input)),
      ],
    };
  },
};

/** The steps of 1996 added up for the book and for each class, with each class's steps scaled. */
function summedRows(
  approach: ChargeRow['approach'],
  working: readonly BookChargeStep[],
  scaleOf: (assetClass: AssetClass) => number,
): ChargeRow[] {
  const total = (steps: readonly BookChargeStep[]): number =>
    sumOf(steps, ({ assetClass, charge }) => scaleOf(assetClass) * charge);
  return [...new Set([ALL, ...working.map(({ assetClass }) => assetClass)] as const)].map(
    (asset_class) => {
      const steps = working.filter(
        ({ assetClass }) => asset_class === ALL || assetClass === asset_class,
      );
      const specific = steps.filter(({ step }) => step === 'specific_risk');
      return { approach, asset_class, charge: total(steps), specific_charge: total(specific) };
    },
  );
}

function frtbRows({ charge, byClass }: FrtbCharge): ChargeRow[] {
  const charges = { [ALL]: charge, ...byClass };
  return ([ALL, ...assetClasses] as const).flatMap((asset_class) => {
    const own = charges[asset_class];
    return own === undefined ? [] : { approach: 'frtb', asset_class, charge: own };
  });
}

/** The holdings are today's on every day, so stressed VaR is its own 60-day mean. */
function internalRows({ records, stressedVar, settings }: CapitalInput): ChargeRow[] {
  const stressedVars = stressedVar === null ? [] : [stressedVar];
  return records
    .filter(({ days }) => days >= CHARGE_DAYS)
    .map(({ method, days, exceedances, recentTenDayVars, latest }) => {
      const light = trafficLight(exceedances, days, 0.01);
      const multiplier = settings.multiplier + (light.multiplier - GREEN_MULTIPLIER);
      const vars = [latest, ...recentTenDayVars];
      const onVar = internalModelCharge(vars, multiplier);
      return {
        approach: 'internal',
        asset_class: ALL,
        method,
        charge: internalModelCharge(vars, multiplier, stressedVars).charge,
        var_charge: onVar.charge,
        latest_var: latest,
        mean_var: onVar.working[0].base,
        stressed_var: stressedVar,
        exceedances,
        zone: light.zone,
        multiplier,
      };
    });
}

/** A book that nets to nothing has losses of rounding alone, which are below NT$1. */
const ROUNDING = 0.001;

function cover(
  charge: number,
  losses: readonly number[],
): Pick<ChargeRow, 'loss_cover' | 'worst_loss'> {
  return {
    loss_cover: losses.filter((loss) => loss <= charge + ROUNDING).length / losses.length,
    worst_loss: losses.reduce((worst, loss) => Math.max(worst, loss), 0),
  };
}

function frtbNotes({ holdings, settings }: CapitalInput): Note[] {
  const buckets = equityBuckets(holdings, settings.frtb);
  const names = holdings.flatMap(({ assetClass, position }) =>
    assetClass === 'equity' ? underlyingOf(position) : [],
  );
  const unplaced = [...new Set(names)].filter((name) => !buckets.has(name));
  const credit = holdings.flatMap(({ position, exposure }) =>
    'issuer' in position && position.issuer !== 'government' && exposure !== 0 ? position.name : [],
  );
  return raised(
    unplaced.length > 0 && note('no_equity_bucket', unplaced),
    credit.length > 0 && note('credit_left_out', credit),
  );
}
