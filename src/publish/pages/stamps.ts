import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { longMonth } from '../../vocabulary/formats';
import { classWord, isRiskClass } from '../../vocabulary/risk-classes';
import { en, joined, listed, say, SPACE, type Text, zh } from '../../vocabulary/text';

import type { Stamp } from '../page/page';
import type { Run } from '../reading/run';

const INCOMPLETE: Stamp = {
  label: say('Incomplete', '未完成'),
  grave: true,
  explanation: say(
    'This run did not finish and was not published. Only finished figures are shown, and a total that would lack a part is left out.',
    '本批次未執行完畢，亦未發布。僅列示已完成的數字；缺少任一部分的加總一律不予列示。',
  ),
};

const TRIAL: Stamp = {
  label: say('Trial run', '試算'),
  explanation: say('These figures were not published.', '本批次的數字未經發布。'),
};

export const MADE_UP: Stamp = {
  label: say('Made-up data', '虛構資料'),
  explanation: say(
    'Some of the input is made up, so these are not real figures.',
    '部分輸入資料為虛構，所列數字並非實際數字。',
  ),
};

function carriedForward({ carried }: Run, bank: string): Stamp | false {
  const own = carried.filter((row) => row.bank === bank);
  const parts = [...groupBy(own, (row) => row.positions_as_of)].flatMap(([day, rows]) => {
    const classes = rows.map((row) => row.risk_class).filter(isRiskClass);
    const [risks, month] = [listed(classes.map(classWord)), longMonth(day)];
    return classes.length > 0
      ? say(
          en`The figures for ${risks} risk include positions of ${month}, unchanged in amount.`,
          zh`${risks}風險的數字含${month}的部位，金額不變。`,
        )
      : [];
  });
  return (
    parts.length > 0 && {
      label: say('Carried forward', '沿用部位'),
      explanation: joined(parts, SPACE),
    }
  );
}

/** What every page and every sheet of a run must warn of, whatever becomes of the run. See also `standingStamps`. */
export function stampsOf(run: Run, bank = ALL): Stamp[] {
  return [
    (!run.complete || run.state === 'superseded') && INCOMPLETE,
    run.trial && TRIAL,
    run.made_up && MADE_UP,

    carriedForward(run, bank),
  ].filter((stamp) => stamp !== false);
}

export function imprintOf(run: Run): Text {
  return say(
    en`Tailwatch ${run.method_version} · run ${run.id} · NT$100m is one 億元`,
    zh`Tailwatch ${run.method_version} · 批次 ${run.id} · 金額均為新台幣`,
  );
}
