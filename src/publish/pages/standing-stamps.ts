import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { monthAt, taipeiTime } from '../../vocabulary/formats';
import { en, joined, listed, say, SPACE, type Text, zh } from '../../vocabulary/text';
import { bankFile, BANKS_FOLDER, MAIN_PAGE, runFolder, within } from '../folder/file-names';
import type { Stamp } from '../page/page';
import type { Standing } from '../reading/standing';
import { revisionStamp } from './revision-stamp';

// The stamps that can change after a page is written. They are put on the finished files, so that
// an old report need not be made again.

/** How a run's pages for banks compare with those of other runs of its month. */
export interface PageComparison {
  /** Whether the current run has a page for the bank, and whether that shows the same figures. */
  readonly inCurrentRun: (bank: string) => 'same' | 'changed' | 'absent';
  /** For a revision, the banks whose pages differ from the revision before. Undefined if that report is gone. */
  readonly changedByRevision: readonly string[] | undefined;
}

/** Avoids the `zh` tag, whose spacing would alter the reason that a person typed. */
function whoWhenWhy({ os_user, logged_at, reason }: Row<'audit_log'>): Text {
  const when = taipeiTime(logged_at);
  return say(
    `By ${os_user}, ${when.en} (Taipei): “${reason}”`,
    `經辦：${os_user}；時間：${when.zh}（台北）；理由：「${reason}」`,
  );
}

const DO_NOT_USE = say('Do not use these figures.', '請勿引用本頁數字。');
const [WITHDRAWN, REPLACED] = [say('Withdrawn', '已撤回'), say('Replaced', '已被取代')];

/** A stamp for a run that is not the current one. It names that run, and links to its page. */
function notCurrent(
  run: Standing,
  href: (folder: string) => Text | undefined,
  label: Text,
  ...said: (Text | false | undefined)[]
): Stamp {
  const current = run.current_run_id;
  const page = current === null ? undefined : href(runFolder(monthAt(run.as_of), current));
  return {
    label,
    grave: true,
    explanation: joined(said, SPACE),
    pointer:
      current === null
        ? say('No run stands for the month.', '本月份目前沒有已發布的批次。')
        : say(en`Run ${current} stands for the month.`, zh`本月份現行的是批次 ${current}。`),
    link: page && { label: say('Open it', '開啟現行報告'), href: page },
  };
}

function systemStamp(run: Standing): Stamp | undefined {
  const stamp = (label: Text, ...said: (Text | false | undefined)[]): Stamp =>
    notCurrent(run, (folder) => within(`../../${folder}`, MAIN_PAGE), label, ...said);
  const { state, overtaken_by: newer, withdrawal, approval } = run;
  if (state === 'withdrawn')
    return stamp(
      WITHDRAWN,
      DO_NOT_USE,
      withdrawal && joined([whoWhenWhy(withdrawal), say('.', '。')], ''),
    );
  if (state === 'published' && !run.is_current) return stamp(REPLACED, DO_NOT_USE);
  if (state === 'held' && newer !== null) {
    return stamp(
      say('Overtaken draft', '過時的草稿'),
      say(
        en`This draft was never published, and has been overtaken by run ${newer}. It needs no decision.`,
        zh`本草稿未經發布，且已由批次 ${newer} 接替，無須再核准。`,
      ),
      DO_NOT_USE,
    );
  }
  if (state === 'held') {
    const command = `tailwatch approve ${run.run_id} --reason "…"`;
    return stamp(
      say('Draft', '草稿'),
      say('This run is held for approval, and is not published.', '本批次暫緩發布，尚待核准。'),
      run.withdrawn_files.length === 0 &&
        say(
          `If an input is wrong, load the right file. If the figures are right, give the command: ${command}.`,
          `若輸入資料有誤，請載入正確的檔案；若數字無誤，請執行：${command}。`,
        ),
    );
  }
  return run.is_current && approval
    ? { label: say('Approved', '已核准'), explanation: whoWhenWhy(approval) }
    : undefined;
}

const hasLetter = ({ queries }: Standing, bank: string): boolean =>
  queries.some((query) => query.bank === bank && query.state !== 'confirmed');

/** A reason may name other banks, so a bank's page gives none. */
function bankStamp(
  run: Standing,
  bank: string,
  { inCurrentRun }: PageComparison,
): Stamp | undefined {
  const isWithdrawn = run.state === 'withdrawn';
  if (run.is_current || !(isWithdrawn || run.state === 'published')) return undefined;
  const now = inCurrentRun(bank);
  // A letter is never said to hold: two letters that give no figures may be about different returns.
  if (now === 'same' && !hasLetter(run, bank)) {
    // It names no run, so a later correction of another bank leaves this file untouched.
    return {
      label: isWithdrawn ? WITHDRAWN : say('Still valid', '仍然有效'),
      explanation: say(
        "This run no longer stands for the month. This bank's figures are the same in the run that does, so this page still holds.",
        '本批次已非本月份的現行批次，但本銀行的數字與現行批次相同，本頁仍然有效。',
      ),
    };
  }
  const href = (folder: string): Text | undefined =>
    now !== 'absent' ? within(`../../../${folder}/${BANKS_FOLDER}`, bankFile(bank)) : undefined;
  return notCurrent(run, href, isWithdrawn ? WITHDRAWN : REPLACED, DO_NOT_USE);
}

function withdrawnFiles(
  { withdrawn_files: files, is_current, state }: Standing,
  bank: string,
): Stamp | undefined {
  if (files.length === 0 || !(is_current || state === 'held')) return undefined;
  const names = bank === ALL ? listed(files) : undefined;
  return {
    label: say('Rests on a withdrawn file', '依據的檔案已撤回'),
    grave: true,
    explanation: joined(
      [
        names && say(`Withdrawn: ${names.en}.`, `已撤回的檔案：${names.zh}。`),
        say(
          'These figures may change when the month is published again.',
          '本月份重新發布後，所列數字可能變動。',
        ),
      ],
      SPACE,
    ),
  };
}

const OUTDATED: Stamp = {
  label: say('Comparison out of date', '比較基準已過時'),
  grave: true,
  explanation: say(
    "What is published for an earlier month has changed since this run. Do not use this page's losses or its changes from that month. Its own VaR is not affected.",
    '本批次執行後，先前月份的發布內容已有異動。請勿引用本頁的實際損益及與該月的比較；本月的 VaR 不受影響。',
  ),
};

/** What the system's pages, or one bank's, must say of their run's standing. */
export function standingStamps(run: Standing, bank: string, pages: PageComparison): Stamp[] {
  // A letter shows no results, so it has no revision and no comparison.
  if (hasLetter(run, bank)) return [bankStamp(run, bank, pages) ?? []].flat();
  return [
    bank === ALL ? systemStamp(run) : bankStamp(run, bank, pages),
    run.revision && revisionStamp(run.revision, bank, pages.changedByRevision),
    withdrawnFiles(run, bank),
    run.comparison_outdated ? OUTDATED : undefined,
  ].filter((stamp) => stamp !== undefined);
}
