import { ALL } from '../../../engine/codes';
import type { Stage } from '../../stage';
import { placeOf, sensitivitiesOf } from '../challenger/joint-estimate';
import { marketMoves, type RiskFactor } from '../challenger/market-moves';
import {
  type BankPortfolio,
  classesPresent,
  type FactorPosition,
  isEmpty,
  portfoliosOf,
} from '../portfolios';
import { type ModelNoteRow, modelNotes, varFigures, type VarRow } from '../result-tables';
import { type OutcomeRow, outcomes } from './attribution-tables';

/** A factor as it stood at the start of the month, and its move over the month. */
interface Move extends RiskFactor {
  readonly move: number;
}

/** All but the moves are last month's. */
interface Input {
  readonly published: readonly VarRow[];
  readonly portfolios: readonly BankPortfolio[];
  readonly moves: readonly Move[];
}

/** Scores every VaR that was published for the month before against the loss that then came. */
export const scoreOutcomes: Stage<Input, null> = {
  id: 'score-outcomes',
  name: 'outcomes',
  plan: (run) => (classesPresent(run).length > 0 ? [{ subject: ALL, needs: [] }] : []),

  async read(run) {
    const previous = await run.previous();
    if (!previous) return { published: [], portfolios: [], moves: [] };
    const published = await previous.rows(varFigures, previous.tasks);
    // A factor's own quotes come first, so the proxy that its VaR used counts only without them.
    const market = [
      ...marketMoves(run, { leastMoves: 1, proxies: false }),
      ...marketMoves({ ...run, settings: previous.settings }, { leastMoves: 1 }),
    ];
    return {
      published: published.filter((row) => row.horizon_days === 20),
      portfolios: portfoliosOf(previous, classesPresent(previous)),
      moves: market.map(({ moves, bandYield, ...factor }) => {
        const move = moves[moves.length - 1];
        return { ...factor, move, bandYield: bandYield === null ? null : bandYield - move };
      }),
    };
  },

  compute({ published, portfolios, moves }) {
    const unquoted = new Map<string, FactorPosition>();
    const lossOn = (held: FactorPosition): number | null => {
      if (placeOf(moves, held) >= 0) {
        return sensitivitiesOf(moves, [held]).reduce((sum, s, i) => sum + s * moves[i].move, 0);
      }
      unquoted.set(`${held.riskClass}/${held.factor}`, held);
      return null;
    };
    const losses = new Map(
      portfolios.map(({ bank, holdings }) => [
        bank,
        holdings.filter((held) => !isEmpty(held)).map((held) => ({ ...held, loss: lossOn(held) })),
      ]),
    );
    const rows = published.flatMap((figure): OutcomeRow[] => {
      const { risk_class, bank, factor, method, confidence, horizon_days, exposure, es } = figure;
      const parts = (losses.get(bank) ?? []).filter(
        (held) => [ALL, held.riskClass].includes(risk_class) && [ALL, held.factor].includes(factor),
      );
      if (parts.length === 0 || parts.some((part) => part.loss === null)) return [];
      const loss = parts.reduce((sum, part) => sum + part.loss!, 0);
      const scored = { var: figure.var, es, loss, exceeded: loss > figure.var };
      return [{ risk_class, bank, factor, method, confidence, horizon_days, exposure, ...scored }];
    });
    const notes = [...unquoted.values()].map(notScored);
    return { output: null, tables: [outcomes.with(rows), modelNotes.with(notes)] };
  },
};

function notScored({ riskClass, factor }: FactorPosition): ModelNoteRow {
  return {
    risk_class: riskClass,
    factor,
    code: 'not_scored',
    severity: 'note',
    message: `${factor} has no quote for this month, so last month's VaR of it, and the totals that hold it, are not scored.`,
    message_zh: `本月沒有 ${factor} 的市場資料，上月該項 VaR 及包含該項的合計數均無法與實際損失比較。`,
  };
}
