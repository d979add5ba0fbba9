import type { Row } from '../../db/rows';
import { addMonths, type Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { asHeirs, predecessorsOf } from '../../portfolios/banks';
import {
  type BankExposures,
  classesPresent,
  type FactorPosition,
  heldFactors,
  isEmpty,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { exposurePortfolio } from '../../portfolios/exposures/exposure-portfolio';
import { marketMoves } from '../../portfolios/markets/monthly-moves';
import { placeOf, type RiskFactor } from '../../portfolios/risk-factor';
import type { RunInputs } from '../../portfolios/run-inputs';
import { moveColumns } from '../../portfolios/shock';
import { type MonthSubject, subjectCode } from '../../vocabulary/subject';
import { into, notesOn, planForMonth, type Stage } from '../contract/stage';
import { note } from './notes';

/** A factor as it stood at the start of the month, and its move over the month. */
interface Move extends RiskFactor {
  readonly move: number;
}

/** `published` and `portfolios` are the last published month's, with a merged bank's under its successor's code. */
interface Input {
  readonly published: readonly Row<'var'>[];
  readonly portfolios: readonly BankExposures[];
  readonly moves: readonly Move[];
  readonly predecessors: readonly Row<'predecessors'>[];
}

/** The run's inputs as of an earlier month. */
function upTo(run: RunInputs, month: Month): RunInputs {
  return {
    month,
    settings: run.settings,
    input: (kind) =>
      run.input(kind).filter((row) => kind.span !== 'history' || row.month! <= month),
  };
}

/** Adds up the VaRs of banks that now have one code. */
function addedUp(rows: readonly Row<'var'>[]): Row<'var'>[] {
  const alike = groupBy(rows, (row) =>
    JSON.stringify([row.bank, row.risk_class, row.factor, row.method]),
  );
  return [...alike.values()].map((parts) => ({
    ...parts[0],
    exposure: sumOf(parts, (part) => part.exposure),
    var: sumOf(parts, (part) => part.var),
    es: parts.some(({ es }) => es === null) ? null : sumOf(parts, (part) => part.es!),
  }));
}

/** Scores every VaR of the last published month against the loss of the month that followed it. */
export const scoreOutcomes: Stage<MonthSubject, Input, null> = {
  id: 'score-outcomes',
  name: 'outcomes',
  plan: (run) => planForMonth(run),

  async read(run) {
    const previous = await run.previous();
    const predecessors = predecessorsOf(run);
    if (!previous) return { published: [], portfolios: [], moves: [], predecessors };
    const published = await previous.rows('var', previous.tasks, { horizon_days: 20 });
    // `placeOf` finds the first match, so a factor's proxy is used only if it has no quotes of its
    // own.
    const next = upTo(run, addMonths(previous.month, 1));
    const market = [
      ...marketMoves(next, { leastMoves: 1, proxies: false }),
      ...marketMoves({ ...next, settings: previous.settings }, { leastMoves: 1 }),
    ];
    return {
      predecessors,
      published: asHeirs(run, published),
      portfolios: asHeirs(run, portfoliosOf(previous, classesPresent(previous))),
      moves: market.map(({ moves, bandYield, ...factor }) => {
        const move = moves[moves.length - 1];
        return { ...factor, move, bandYield: bandYield === null ? null : bandYield - move };
      }),
    };
  },

  compute({ published, portfolios, moves, predecessors }) {
    const unquoted = new Map<string, FactorPosition>();
    const shock = { factors: moves, moves: moves.map(({ move }) => move) };
    const lossOn = (held: FactorPosition): number | null => {
      if (placeOf(moves, held) >= 0) return exposurePortfolio(moves, [held]).lossUnder(shock);
      unquoted.set(subjectCode(held), held);
      return null;
    };
    const losses = new Map(
      [...groupBy(portfolios, ({ bank }) => bank)].map(([bank, own]) => [
        bank,
        own
          .flatMap(({ holdings }) => holdings)
          .filter((held) => !isEmpty(held))
          .map((held) => ({ ...held, loss: lossOn(held) })),
      ]),
    );

    const rows = addedUp(published).flatMap((figure): Row<'outcomes'>[] => {
      const { risk_class, bank, factor, method, confidence, horizon_days, exposure, es } = figure;
      const parts = (losses.get(bank) ?? []).filter(
        (held) => [ALL, held.riskClass].includes(risk_class) && [ALL, held.factor].includes(factor),
      );
      if (parts.length === 0 || parts.some((part) => part.loss === null)) return [];
      const loss = parts.reduce((sum, part) => sum + part.loss!, 0);
      const scored = { var: figure.var, es, loss, exceeded: loss > figure.var };
      return [{ risk_class, bank, factor, method, confidence, horizon_days, exposure, ...scored }];
    });
    const notes = [...unquoted.values()].map((held) =>
      notesOn(held, [note('not_scored', held.factor)]),
    );
    const owned = heldFactors(portfolios);
    const moved = moves
      .filter(
        (one, i) => owned.has(subjectCode(one)) && i === placeOf(moves, one) + (one.band ?? 1) - 1,
      )
      .map((one) => moveColumns(one, one.move));
    return {
      output: null,
      tables: [
        into('outcomes', rows),
        into('market_moves', moved),
        into('predecessors', predecessors),
        ...notes,
      ],
    };
  },
};
