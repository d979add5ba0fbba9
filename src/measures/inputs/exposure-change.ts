import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { lossVolatility } from '../../engine/joint/joint-model';
import { groupBy } from '../../engine/numerics/group-by';
import { BAND_YEARS } from '../../engine/rates/maturity-bands';
import type { HeldRow } from '../../ingest/dataset';
import { exposureKind } from '../../ingest/dataset-kinds';
import { asHeirs } from '../../portfolios/banks';
import {
  classesPresent,
  type FactorPosition,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import { rateCurrencies, rateLadders } from '../../portfolios/exposures/positions';
import { placeOf } from '../../portfolios/risk-factor';
import type { RunInputs } from '../../portfolios/run-inputs';
import { isPriceClass, type RiskClass } from '../../vocabulary/risk-classes';
import { type FactorSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { type Check, foldChange, runBefore } from '../contract/check';
import { estimateJoint } from '../models/joint/estimate-joint';
import type { JointEstimate } from '../models/joint/joint-estimate';
import { doubtedIn } from '../queries/query-returns';
import { note } from './notes';

/** One reported figure in NT$ thousands, before and now. A ladder has a cell for each band and side. */
interface Cell extends FactorSubject {
  readonly bank: string;
  readonly band: number | null;
  /** −1 for a ladder's short side. */
  readonly sign: number;
  was: number;
  is: number;
}

interface Input {
  readonly since: Month;
  /** Only the cells that changed. */
  readonly cells: readonly Cell[];
  readonly estimate: JointEstimate;
  readonly system: readonly FactorPosition[];
}

function cellsOf(run: RunInputs, riskClass: RiskClass): Omit<Cell, 'was'>[] {
  const cells = isPriceClass(riskClass)
    ? run
        .input(exposureKind(riskClass))
        .map(({ bank, factor, amount }) => ({ bank, factor, band: null, sign: 1, is: amount }))
    : rateCurrencies(run).flatMap((factor) =>
        rateLadders(run, factor).flatMap(({ bank, long, short }) =>
          [long, short].flatMap((side, s) =>
            side.map((is, i) => ({ bank, factor, band: i + 1, sign: 1 - 2 * s, is })),
          ),
        ),
      );
  return cells.map((cell) => ({ riskClass, ...cell }));
}

const hasTotal = (run: RunInputs, riskClass: RiskClass): boolean =>
  run.input<HeldRow>(exposureKind(riskClass)).some(({ bank }) => bank === ALL);

/**
 * Trips when a bank's exposures, or the reported total, changed several-fold and matter to the
 * system's VaR.
 */
export const exposureChange: Check<Input | null> = {
  name: 'exposureChange',

  async read(run) {
    const before = await runBefore(run);
    const classes = before
      ? classesPresent(run).filter((name) => classesPresent(before).includes(name))
      : [];
    if (!before || classes.length === 0) return null;
    // A bank that is back in line with its sound past is not compared with a return that is under query.
    const [wasDoubted, isDoubted] = [await doubtedIn(before, run), await doubtedIn(run, run)];
    const isMended = (bank: string): boolean => wasDoubted.has(bank) && !isDoubted.has(bank);
    const cells = new Map<string, Cell>();
    for (const riskClass of classes) {
      const [earlier, now] = [asHeirs(run, cellsOf(before, riskClass)), cellsOf(run, riskClass)];
      const totals = hasTotal(before, riskClass) && hasTotal(run, riskClass);
      // `banksMissing` covers a bank that has gone. A newly listed bank may have been inside the
      // reported total.
      const [listed, wasListed] = [now, earlier].map((all) => new Set(all.map(({ bank }) => bank)));
      const counts = (bank: string): boolean =>
        bank === ALL
          ? totals
          : listed.has(bank) && (wasListed.has(bank) || !totals) && !isMended(bank);
      for (const [column, all] of [
        ['was', earlier],
        ['is', now],
      ] as const) {
        for (const { is: amount, ...place } of all.filter(({ bank }) => counts(bank))) {
          const key = JSON.stringify(place);
          const cell = cells.get(key) ?? { ...place, was: 0, is: 0 };
          cell[column] += amount;
          cells.set(key, cell);
        }
      }
    }
    return {
      since: before.month,
      cells: [...cells.values()].filter(({ was, is }) => was !== is),
      estimate: await run.output(estimateJoint, WHOLE_MONTH),
      system: portfoliosOf(before, classes)[0].holdings,
    };
  },

  compare(input, { exposureChange: limits }) {
    if (!input) return [];
    const { since, cells, estimate, system } = input;
    const riskOf = (holdings: readonly FactorPosition[]): number =>
      lossVolatility(
        estimate,
        sensitivitiesOf(
          estimate.factors,
          holdings.filter((held) => placeOf(estimate.factors, held) >= 0),
        ),
      );
    const changeOf = ({ riskClass, factor, band, sign, was, is }: Cell): FactorPosition => {
      const amount = sign * (is - was);
      return {
        riskClass,
        factor,
        exposure: amount,
        amounts: band === null ? [amount] : BAND_YEARS.map((_, i) => (i + 1 === band ? amount : 0)),
      };
    };
    const whole = riskOf(system);
    const severalFold = cells.filter(
      ({ was, is }) => was * is <= 0 || foldChange(is / was) > limits.times,
    );
    return [...groupBy(severalFold, ({ riskClass, bank }) => `${riskClass} ${bank}`).values()].map(
      (own) => {
        const measure = whole > 0 ? riskOf(own.map(changeOf)) / whole : 0;
        const size = (cell: Cell): number =>
          Math.abs(cell.is - cell.was) * (cell.band ? BAND_YEARS[cell.band - 1] : 1);
        const largest = own.reduce((a, b) => (size(b) > size(a) ? b : a));
        const { riskClass, bank, factor, band, sign } = largest;
        const [is, was] = [sign * largest.is, sign * largest.was];
        return {
          risk_class: riskClass,
          bank,
          factor,
          band,
          value: is,
          reference: was,
          measure,
          threshold: limits.share,
          tripped: measure > limits.share,
          nearness: measure,
          note: note(
            'check/exposure_change',
            riskClass,
            { bank, factor, band, is, was },
            since,
            own.length - 1,
            measure,
          ),
        };
      },
    );
  },
};
