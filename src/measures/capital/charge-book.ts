import type { NewRow } from '../../db/rows';
import { CHARGE_DAYS } from '../../engine/book/analysis/backtest';
import { bookSensitivities, equityBuckets } from '../../engine/book/analysis/frtb-sensitivities';
import { bookChargeSteps } from '../../engine/book/analysis/standardised';
import { assetClasses, underlyingOf } from '../../engine/book/position';
import { internalModelCharge } from '../../engine/capital/internal-charge';
import { ALL } from '../../engine/codes';
import { type Note, raised } from '../../vocabulary/note';
import type { LedgerSubject } from '../../vocabulary/subject';
import { bookBacktestStage } from '../backtests/backtest-book';
import type { BacktestResult } from '../backtests/backtest-result';
import { into, notesOn, planBooks, type Stage, task } from '../contract/stage';
import { bookVarStage, type ValuedBook } from '../trading-book/book-var';
import {
  type ChargeLine,
  type ChargeRules,
  chargeRules,
  chargeTotals,
  frtb,
  plusFactor,
  riskWeighted,
  simplified,
} from './charges';
import { note } from './notes';

interface CapitalInput extends ValuedBook {
  readonly bank: string;
  readonly settings: ChargeRules;
  /** Each method's backtest at 99%, with its ten-day 99% VaRs from the month's end back. */
  readonly records: readonly (BacktestResult & { readonly vars: readonly number[] })[];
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
    const latest = await run.rows('book_var', measured, {
      asset_class: ALL,
      confidence: 0.99,
      horizon_days: 10,
    });
    const [stressed] = await run.rows('book_stressed_var', measured, { asset_class: ALL });
    const tests = await run.rows('backtest_results', [task(bookBacktestStage, subject)], {
      confidence: 0.99,
    });
    const recent = await run.output(bookBacktestStage, subject);
    return {
      bank: subject.bank,
      settings: chargeRules(run),
      ...(await run.output(bookVarStage, subject)),
      records: tests.map((test) => ({
        ...test,
        vars: [latest.find(({ method }) => method === test.method)!.var, ...recent[test.method]],
      })),
      stressedVar: stressed?.var ?? null,
    };
  },

  compute(input) {
    const { bank, holdings, dailyLosses, settings } = input;
    const steps = bookChargeSteps(holdings, settings.standardised);
    const lines = steps.map(({ assetClass, step, charge }) => ({
      bank,
      risk_class: assetClass,
      approach: 'standardised' as const,
      step,
      charge,
    }));
    const withScaled = (own: readonly ChargeLine[]): ChargeLine[] => [
      ...own,
      ...own.map((line) => simplified(line, settings)),
    ];
    const specific = chargeTotals(withScaled(lines.filter(({ step }) => step === 'specific_risk')));
    const sensitive = frtb(bank, bookSensitivities(holdings, settings.frtb), settings);
    const totals = chargeTotals([...withScaled(lines), ...sensitive.lines]);

    const standard = (['standardised', 'simplified', 'frtb'] as const).flatMap((approach) =>
      ([ALL, ...assetClasses] as const).flatMap((asset_class): ChargeRow[] => {
        const among = (rows: typeof totals): number | undefined =>
          rows.find((row) => row.approach === approach && row.risk_class === asset_class)?.charge;
        // The whole book has a row even when nothing in it is charged.
        if (among(totals) === undefined && asset_class !== ALL) return [];
        const charge = among(totals) ?? 0;
        if (approach === 'frtb')
          return [
            { approach, asset_class, charge: asset_class === ALL ? sensitive.total : charge },
          ];
        return [{ approach, asset_class, charge, specific_charge: among(specific) ?? 0 }];
      }),
    );
    const charges = [...standard, ...internalRows(input)].map((row) => ({
      bank,
      ...row,
      risk_weighted_assets: riskWeighted(row.charge),
      ...(row.asset_class === ALL && cover(row.charge, dailyLosses)),
    }));
    return {
      output: null,
      tables: [
        into('book_capital', charges),
        into(
          'book_capital_working',
          steps.map(({ assetClass, ...step }) => ({ bank, asset_class: assetClass, ...step })),
        ),
        into(
          'book_frtb_working',
          sensitive.working.map(({ risk_class, ...step }) => ({
            asset_class: risk_class,
            ...step,
          })),
        ),
        notesOn({ ledger: 'book', bank }, frtbNotes(input)),
      ],
    };
  },
};

/** The holdings are today's on every day, so stressed VaR is its own 60-day mean. */
function internalRows({ records, stressedVar, settings }: CapitalInput): ChargeRow[] {
  return records
    .filter(({ periods }) => periods >= CHARGE_DAYS)
    .map((test) => {
      const { method, exceedances, zone, vars } = test;
      const multiplier = settings.multiplier + plusFactor(test);
      const onVar = internalModelCharge(vars, multiplier);
      return {
        approach: 'internal',
        asset_class: ALL,
        method,
        charge: internalModelCharge(vars, multiplier, stressedVar === null ? [] : [stressedVar])
          .charge,
        var_charge: onVar.charge,
        latest_var: vars[0],
        mean_var: onVar.working[0].base,
        stressed_var: stressedVar,
        exceedances,
        zone,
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
