import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { asHeirs } from '../../portfolios/banks';
import { percent } from '../../vocabulary/formats';
import { money } from '../../vocabulary/money';
import { en, listed, say, zh } from '../../vocabulary/text';
import {
  atRiskWeight,
  type Briefing,
  type Candidate,
  type Finder,
  largest,
} from '../contract/finding';
import { type StoredRun, tasksOf } from '../contract/stage';
import { listWatchedBanks } from './list-watched-banks';

interface Facts {
  /** The bank's row of the watch list, if this month flags it and last month did not. */
  readonly newlyFlagged: Row<'watch_list'> | null;
}

const MEASURES = [
  ['var', 'var', say('VaR', 'VaR')],
  ['worst_loss', 'worstLoss', say('worst scenario loss', '最大情境損失')],
  ['charge', 'charge', say('capital charge', '資本需求')],
] as const;

const OTHERS_NAMED = 3;

/** The newly flagged bank that is furthest past a threshold. A bank is not told of the watch list. */
function flagged({ banks, thresholds, unit }: Briefing<Facts>): Candidate | undefined {
  const past = banks.flatMap(({ newlyFlagged: row, name }) =>
    MEASURES.flatMap(([column, key, measure]) =>
      row?.[`${column}_flagged`]
        ? { row, name, column, measure, multiple: row[`${column}_ratio`]! / thresholds[key] }
        : [],
    ),
  );
  const worst = largest(past, ({ multiple }) => multiple);
  if (!worst) return undefined;
  const { row, name, column, measure, multiple } = worst;
  const [amount, share] = [money(row[column], unit), percent(row[`${column}_ratio`]!)];
  const rest = banks.filter(({ newlyFlagged, bank }) => newlyFlagged && bank !== row.bank);
  const names = listed(
    rest.map((one) => one.name),
    OTHERS_NAMED,
  );
  const also =
    rest.length > 0
      ? say(en`; so ${rest.length > 1 ? 'are' : 'is'} ${names}`, `；另有 ${names.zh}`)
      : say('', '');
  return {
    kind: 'flagged',
    about_bank: row.bank,
    risk_class: ALL,
    factor: ALL,
    amount: row[column],
    reference: row.own_funds,
    // Weighted up, so that a new flag outranks all but the largest other findings about risk.
    weight: atRiskWeight(4 * multiple),
    evidence: 'watch_list',
    notable: true,
    text: say(
      en`${name} is newly on the watch list, as its ${measure} of ${amount} is ${share} of its own funds${also}.`,
      `${name.zh} ${zh`新列入警示：其${measure}為 ${amount}，占自有資本 ${share}`}${also.zh}。`,
    ),
  };
}

export const flagFinder: Finder<Facts> = {
  needs: (tasks) => tasksOf(tasks, listWatchedBanks),
  async read(run) {
    const flaggedIn = (of: StoredRun): Promise<Row<'watch_list'>[]> =>
      of.rows('watch_list', tasksOf(of.tasks, listWatchedBanks), { flagged: true });
    const now = new Map((await flaggedIn(run)).map((row) => [row.bank, row]));
    const previous = await run.previous();
    for (const { bank } of previous ? asHeirs(run, await flaggedIn(previous)) : [])
      now.delete(bank);
    return (bank) => ({ newlyFlagged: now.get(bank) ?? null });
  },
  find: (briefing) => [flagged(briefing)],
};
