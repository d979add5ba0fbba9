import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { capitalised, counted, say, type Text } from '../../vocabulary/text';
import type { Change } from './market-flags';
import type { NoteForms } from '../../vocabulary/note';

/** Flags on how a month's files were combined, for `risk.data_quality`. `what` is the kind of input. */
export const intakeFlags = {
  carried_forward: {
    severity: 'warning',
    audience: 'banks',
    gist: say('earlier positions are carried forward', '沿用先前月份的部位'),
    text: (what: Text, since: Month, bank: string) =>
      bank === ALL
        ? say(
            `The system's total of ${what.en} rests on that of ${since}, as no later file has one.`,
            `其後的檔案未列合計，全體銀行的${what.zh}以 ${since} 的合計為基礎。`,
          )
        : say(
            `${bank} has sent no ${what.en} since ${since}, so those stand, unchanged in amount.`,
            `${bank} 自 ${since} 後未申報${what.zh}，沿用該月部位，金額不變。`,
          ),
  },
  'carried_forward/class': {
    severity: 'warning',
    audience: 'banks',
    text: (what: Text, since: Month) =>
      say(
        `The ${what.en} are those of ${since}, unchanged in amount.`,
        `${what.zh}沿用 ${since} 的部位，金額不變。`,
      ),
  },
  correction_undone: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say("a bank's correction was undone", '有銀行的更正遭覆蓋'),
    text: (what: Text, bank: string, lost: string, used: string) =>
      say(
        `${bank}'s ${what.en} from ${lost} were undone by ${used}, which came later with other figures. To bring them back, load that file again.`,
        `${bank} 以 ${lost} 更正的${what.zh}，已遭較晚載入且數字不同的 ${used} 覆蓋。如需恢復，請重新載入該檔。`,
      ),
  },
  bank_dropped: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say('a newer return leaves a bank out', '較新的申報檔少了銀行'),
    text: (what: Text, bank: string, lost: string) =>
      say(
        `${bank}'s ${what.en} are left out: ${lost} had them, but the full return that replaced it does not.`,
        `未納入 ${bank} 的${what.zh}：${lost} 原有列示，但取代該檔的完整申報檔未列。`,
      ),
  },
  bank_kept: {
    severity: 'warning',
    audience: 'supervisors',
    text: (what: Text, bank: string, used: string, newer: string) =>
      say(
        `${bank}'s ${what.en} still come from ${used}, as ${newer} does not list the bank. If it should be gone, withdraw the older file.`,
        `${newer} 未列 ${bank}，其${what.zh}仍取自 ${used}。若不應納入，請撤回較舊的檔案。`,
      ),
  },
  total_moved: {
    severity: 'note',
    audience: 'supervisors',
    text: (what: Text, banks: readonly string[]) =>
      say(
        `${capitalised(what)}: the reported total is moved by the difference in the later returns of ${banks.join(', ')}.`,
        `${what.zh}：申報合計已依 ${banks.join('、')} 其後申報的差額調整。`,
      ),
  },
  'total_moved/new_banks': {
    severity: 'note',
    audience: 'supervisors',
    text: (what: Text, banks: readonly string[]) =>
      say(
        `${capitalised(what)}: the other banks made up the reported total, so the figures of ${banks.join(', ')} are added to it.`,
        `${what.zh}：其他銀行的加總已等於申報合計，故另加計 ${banks.join('、')} 的數字。`,
      ),
  },
  inside_remainder: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say(
      'a late bank is taken to be inside the reported total',
      '補報的銀行視為已含在申報合計內',
    ),
    text: (what: Text, banks: readonly string[]) =>
      say(
        `${capitalised(what)}: the banks listed do not make up the reported total, so ${banks.join(', ')} ${banks.length > 1 ? 'are' : 'is'} taken to be inside the remainder, and not added.`,
        `${what.zh}：所列銀行的加總不等於申報合計，故 ${banks.join('、')} 視為已含在其餘額內，不另加計。`,
      ),
  },
  'bank_missing/register': {
    severity: 'warning',
    audience: 'banks',
    text: (bank: string, month: Month) =>
      say(
        `${bank} must report by the register of banks, and has no exposures for ${month}.`,
        `依銀行名冊，${bank} 應申報，但沒有 ${month} 的曝險資料。`,
      ),
  },
  bank_unregistered: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say('a bank is not in the register', '有銀行不在名冊內'),
    text: (bank: string, month: Month) =>
      say(
        `${bank} has exposures, but the register of banks does not have it for ${month}. Check its code, or bring the register up to date.`,
        `${bank} 有曝險資料，但不在 ${month} 的銀行名冊內。請核對代號或更新名冊。`,
      ),
  },
  from_daily_history: {
    severity: 'note',
    audience: 'banks',
    text: (factor: string, months: readonly Month[]) => {
      const span = months.length > 1 ? `${months[0]} – ${months.at(-1)}` : months[0];
      return say(
        `${factor} takes ${counted(months.length, 'month-end')} from the daily history (${span}).`,
        `${factor} 有 ${months.length} 個月底值取自每日資料（${span}）。`,
      );
    },
  },
  sources_disagree: {
    severity: 'warning',
    audience: 'banks',
    gist: say('monthly and daily market data disagree', '月資料與每日資料不一致'),
    text: (months: number, change: Change) => {
      const { at, from, to } = shownChange(change, change.month);
      return say(
        `${change.factor} differs between the monthly table and the daily history in ${counted(months, 'month')}, most of all in ${at.en}: ${from} against ${to}. The monthly table is used.`,
        `${change.factor} 的月資料與每日資料有 ${months} 個月不一致，差異最大者為 ${at.zh}：${from} 對 ${to}。以月資料為準。`,
      );
    },
  },
  'restated_history/daily': {
    severity: 'warning',
    audience: 'banks',
    text: (days: number, change: Omit<Change, 'month'> & { readonly day: string }) => {
      const { at, from, to } = shownChange(change, change.day);
      return say(
        `${change.factor} is restated: a daily file changes ${counted(days, 'day')} of its history. The largest change is on ${at.en}, from ${from} to ${to}.`,
        `${change.factor} 的每日資料經修訂，有 ${days} 日與先前不同。變動最大者為 ${at.zh}，由 ${from} 改為 ${to}。`,
      );
    },
  },
} satisfies NoteForms;

function shownChange(
  { tenorYears, from, to }: Omit<Change, 'month'>,
  when: string,
): { at: Text; from: string; to: string } {
  const digits = (value: number): string => String(Number(value.toPrecision(6)));
  const shown = (value: number): string => (tenorYears ? `${digits(100 * value)}%` : digits(value));
  const at = tenorYears
    ? say(`${when} at ${digits(tenorYears)} years`, `${when}（${digits(tenorYears)} 年期）`)
    : say(when, when);
  return { at, from: shown(from), to: shown(to) };
}
