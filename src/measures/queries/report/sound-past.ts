import type { FindingKind } from '../../../db/rows';
import type { Content } from '../../../publish/page/html';
import { caution } from '../../../publish/page/layout';
import { distinct } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import { longMonth } from '../../../vocabulary/formats';
import { successorsOf } from '../../../vocabulary/register';
import { en, listed, say, zh } from '../../../vocabulary/text';

// An earlier return that is under query may be wrong, or another bank's. A bank's page leaves out
// every figure that was worked out from it.

const UNCOMPARED: readonly FindingKind[] = ['model_failed', 'below_challenger'];

/** The earlier runs with an unconfirmed query on the bank, or on one that it has succeeded. */
function doubtedRuns({ run, bank }: Results): Results['run']['queried'] {
  return run.queried.filter(
    (one) =>
      one.run_id !== run.id &&
      (one.bank === bank || successorsOf(run.register, one.bank, run.month).includes(bank)),
  );
}

const unscored = <Scored extends object>(row: Scored): Scored => ({
  ...row,
  loss: null,
  scored_var: null,
});

export function withSoundPast(results: Results): Results {
  const doubted = doubtedRuns(results);
  if (doubted.length === 0) return results;
  const { run, rows, months } = results;
  const isDoubted = (day: string | undefined): boolean =>
    doubted.some(({ as_of }) => as_of === day);
  const days = distinct((months.headline ?? []).map((row) => row.as_of)).sort();
  // A month's loss is that of the positions of the month before it.
  const headline = months.headline
    ?.filter((row) => !isDoubted(row.as_of))
    .map((row) => (isDoubted(days[days.indexOf(row.as_of) - 1]) ? unscored(row) : row));
  const backtest_results = rows.backtest_results.filter(({ kind }) => kind !== 'published');
  const sound = {
    ...results,
    months: { ...months, headline },
    rows: { ...rows, backtest_results },
  };
  if (!doubted.some(({ run_id }) => run_id === run.previous?.id)) return sound;
  return {
    ...sound,
    before: undefined,
    rows: {
      ...sound.rows,
      outcomes: [],
      var_changes: [],
      headline_figures: rows.headline_figures.map(unscored),
      findings: rows.findings.filter(({ kind }) => UNCOMPARED.includes(kind)),
      data_quality: rows.data_quality.filter(({ code }) => code !== 'exposure_scale'),
    },
  };
}

/** Tells the bank why its page lacks some months. */
export function monthsLeftOut(results: Results): Content {
  const days = distinct(doubtedRuns(results).map(({ as_of }) => as_of));
  const months = listed(days.map(longMonth));
  return (
    days.length > 0 &&
    caution(
      say(
        en`A query is open on this bank's return for ${months}. The figures that rest on it are left out.`,
        zh`本銀行${months}的申報資料尚待查證，依據該資料的數字不予列示。`,
      ),
    )
  );
}
