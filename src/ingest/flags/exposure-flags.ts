import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { say, type Text } from '../../vocabulary/text';
import type { NoteForms } from '../../vocabulary/note';

const wholeAmount = (amount: number): string =>
  String(Math.round(amount)).replace(/\B(?=(\d{3})+$)/g, ',');

/** A bank at the start of a sentence. */
const bankName = (bank: string): Text =>
  bank === ALL ? say('The system', '全體銀行') : say(bank, `${bank} `);

export interface Band {
  readonly bank: string;
  readonly currency: string;
  readonly band: number;
}

/** Flags on the exposures that the banks reported, for `risk.data_quality`. */
export const exposureFlags = {
  banks_do_not_add_up: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say(
      'the banks listed do not add up to the reported total',
      '所列銀行的加總與申報合計不符',
    ),
    text: (factors: readonly string[]) =>
      say(
        `The banks listed do not add up to the reported total in ${factors.join(', ')}. The system's figures use the reported total.`,
        `所列銀行的加總與申報合計不符（${factors.join('、')}）。全體銀行的數字以申報合計為準。`,
      ),
  },
  'banks_do_not_add_up/factor': {
    severity: 'note',
    audience: 'supervisors',
    text: (factor: string, added: number, reported: number, unit: Text) => {
      const [banks, total, gap] = [added, reported, reported - added].map(wholeAmount);
      return say(
        `${factor}: the banks add up to ${banks} and the reported total is ${total}, a difference of ${gap} (${unit.en}).`,
        `${factor}：各銀行加總為 ${banks}，申報合計為 ${total}，差額 ${gap}（${unit.zh}）。`,
      );
    },
  },
  unnamed_total: {
    severity: 'warning',
    audience: 'banks',
    text: (bank: string) =>
      say(
        `${bank} is counted as a bank, but looks like the total. If it is, name it "sum", or the system is counted twice.`,
        `${bank} 被視為一家銀行，但數字像是合計。若確為合計，請改名為 sum，否則全體曝險會重複計算。`,
      ),
  },
  empty_exposure: {
    severity: 'warning',
    audience: 'banks',
    gist: say('exposures were left blank', '曝險金額留白'),
    text: (bank: string, factors: readonly string[]) =>
      say(
        `${bankName(bank).en} has no figure for ${factors.join(', ')}. The missing exposure counts as zero.`,
        `${bankName(bank).zh}未填 ${factors.join('、')} 的曝險，以零計算。`,
      ),
  },
  exposure_scale: {
    severity: 'warning',
    audience: 'banks',
    gist: say('exposures may be in the wrong unit', '曝險金額的單位可能有誤'),
    text: (bank: string, factors: readonly string[], ratio: number) => {
      const times = wholeAmount(Math.max(ratio, 1 / ratio));
      return say(
        `${bankName(bank).en}'s exposure in ${factors.join(', ')} is about ${ratio > 1 ? `${times} times` : `1/${times} of`} what it was. Check that amounts are in thousands.`,
        `${bankName(bank).zh}的 ${factors.join('、')} 曝險約為前次的 ${ratio > 1 ? `${times} 倍` : `1/${times}`}，請確認金額單位為千元。`,
      );
    },
  },
  bank_missing: {
    severity: 'warning',
    audience: 'banks',
    gist: say('a bank has stopped reporting', '有銀行本月未申報'),
    text: (bank: string) =>
      say(
        `${bank} reported exposures before and is missing this month.`,
        `${bank} 先前有申報曝險，本月未列入。`,
      ),
  },
  negative_position: {
    severity: 'warning',
    audience: 'banks',
    gist: say('a long or short amount is negative', '長短部位出現負數'),
    text: ({ bank, currency, band }: Band) =>
      say(
        `${bankName(bank).en} has a negative long or short amount, first in ${currency} band ${band}. The position is long − short, so a negative short counts as a long.`,
        `${bankName(bank).zh}的長部位或短部位為負數（首見於 ${currency} 第 ${band} 時間帶）。部位以長部位減短部位計算，負的短部位會視為長部位。`,
      ),
  },
  net_mismatch: {
    severity: 'warning',
    audience: 'banks',
    text: ({ bank, currency, band }: Band) =>
      say(
        `${bankName(bank).en}'s net is not long − short, first in ${currency} band ${band}.`,
        `${bankName(bank).zh}的淨部位不等於長部位減短部位（首見於 ${currency} 第 ${band} 時間帶）。`,
      ),
  },
  months_differ: {
    severity: 'warning',
    audience: 'supervisors',
    text: (kind: Text, month: Month, latest: Month) =>
      say(
        `The ${kind.en} are for ${month} and others for ${latest}. A run of ${latest} leaves this class out.`,
        `${kind.zh}的月份為 ${month}，其他類別為 ${latest}；執行 ${latest} 時不會納入本類。`,
      ),
  },
} satisfies NoteForms;
