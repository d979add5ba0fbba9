import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { longMonth, taipeiTime } from '../../vocabulary/formats';
import { classWord, isRiskClass } from '../../vocabulary/risk-classes';
import { en, joined, listed, say, SPACE, type Text, zh } from '../../vocabulary/text';
import { bankFile, BANKS_FOLDER, MAIN_PAGE, runFolder, within } from '../folder/file-names';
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

/** Avoids the `zh` tag, whose spacing would alter the reason that a person typed. */
function whoWhenWhy({ os_user, logged_at, reason }: Row<'audit_log'>): Text {
  const when = taipeiTime(logged_at);
  return say(
    `By ${os_user}, ${when.en} (Taipei): “${reason}”`,
    `經辦：${os_user}；時間：${when.zh}（台北）；理由：「${reason}」`,
  );
}

/** The stamp of a run that is held, withdrawn or replaced. It links to the current run of the month. */
function notCurrent(run: Run, bank: string): Stamp | false {
  const { current, state, month } = run;
  const stamp = (label: Text, ...said: (Text | false | undefined)[]): Stamp => {
    const folder = current && runFolder(month, current.id);
    const href =
      folder &&
      (bank === ALL
        ? within(`../../${folder}`, MAIN_PAGE)
        : current.banks.includes(bank) &&
          within(`../../../${folder}/${BANKS_FOLDER}`, bankFile(bank)));
    const stands = current
      ? say(en`Run ${current.id} stands for the month.`, zh`本月份現行的是批次 ${current.id}。`)
      : say('No run stands for the month.', '本月份目前沒有已發布的批次。');
    return {
      label,
      grave: true,
      explanation: joined([...said, stands], SPACE),
      link: href ? { label: say('Open it', '開啟現行報告'), href } : undefined,
    };
  };
  const doNotUse = say('Do not use these figures.', '請勿引用本頁數字。');
  if (state === 'held') {
    return stamp(
      say('Draft', '草稿'),
      say('This run is held for approval, and is not published.', '本批次暫緩發布，尚待核准。'),
    );
  }
  if (state === 'withdrawn') {
    const decision = run.decisions.findLast(({ event }) => event === 'withdrawal');
    return stamp(
      say('Withdrawn', '已撤回'),
      doNotUse,
      bank === ALL && decision && joined([whoWhenWhy(decision), say('.', '。')], ''),
    );
  }
  return state === 'published' && !run.is_current && stamp(say('Replaced', '已被取代'), doNotUse);
}

/** The reason for an approval may name other banks, so only the system's pages give it. */
function approved({ decisions, is_current }: Run, bank: string): Stamp | false {
  const decision = decisions.findLast(({ event }) => event === 'approval');
  return (
    bank === ALL &&
    is_current &&
    decision !== undefined && {
      label: say('Approved', '已核准'),
      explanation: whoWhenWhy(decision),
    }
  );
}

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

/** What every page and every sheet of a run must warn of. */
export function stampsOf(run: Run, bank = ALL): Stamp[] {
  return [
    notCurrent(run, bank),
    (!run.complete || run.state === 'superseded') && INCOMPLETE,
    run.trial && TRIAL,
    run.made_up && MADE_UP,
    approved(run, bank),
    carriedForward(run, bank),
  ].filter((stamp) => stamp !== false);
}

export function imprintOf(run: Run): Text {
  return say(
    en`Tailwatch ${run.method_version} · run ${run.id} · NT$100m is one 億元`,
    zh`Tailwatch ${run.method_version} · 批次 ${run.id} · 金額均為新台幣`,
  );
}
