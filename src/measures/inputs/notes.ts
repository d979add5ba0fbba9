import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { percent } from '../../vocabulary/formats';
import { LARGE_UNIT, money } from '../../vocabulary/money';
import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { classWord, type RiskClass } from '../../vocabulary/risk-classes';
import { counted, en, say, type Text, zh } from '../../vocabulary/text';
import { comparison } from '../contract/comparison-note';

const whose = (bank: string): Text =>
  bank === ALL ? say('The reported total', '申報合計') : say(bank, `${bank} `);

/** What a check compared, in `risk.checks`. The flags of `risk.data_quality` are declared with the readers. */
export const NOTES = {
  'check/move': comparison((factor: string, month: Month, move: string) =>
    say(`${factor} moved by ${move} in ${month}.`, `${factor} 於 ${month} 變動 ${move}。`),
  ),
  'check/code_zeros': comparison((short: string, whole: string) =>
    say(
      `Banks ${short} and ${whole} are counted as two. If a spreadsheet dropped the zeros, write the code as text and load the file again.`,
      `銀行 ${short} 與 ${whole} 被計為兩家。若代號開頭的零遭試算表刪除，請以文字格式填寫後重新載入。`,
    ),
  ),
  'check/level': comparison((factor: string, month: Month, was: string, is: string) =>
    say(
      `${factor} was ${was} for ${month} when that month was published, and the files now give ${is}.`,
      `${factor} 於 ${month} 的數字在該月發布時為 ${was}，目前的檔案則為 ${is}。`,
    ),
  ),
  'check/exposure_change': comparison(
    (
      riskClass: RiskClass,
      cell: { bank: string; factor: string; band: number | null; was: number; is: number },
      since: Month,
      others: number,
      share: number,
    ) => {
      const word = classWord(riskClass);
      const band = cell.band === null ? '' : say(`, band ${cell.band}`, ` 第 ${cell.band} 時間帶`);
      const more =
        others > 0
          ? say(
              ` ${counted(others, 'more figure')} changed several-fold.`,
              `另有 ${others} 個數字變動達數倍。`,
            )
          : '';
      return say(
        en`${whose(cell.bank)} has ${money(cell.is, LARGE_UNIT)} of ${word} exposure in ${cell.factor}${band}, against ${money(cell.was, LARGE_UNIT)} for ${since}.${more} The change alone has ${percent(share, 0)} of the system's VaR.`,
        whose(cell.bank).zh +
          zh`的 ${cell.factor}${band}${word}曝險為 ${money(cell.is, LARGE_UNIT)}，${since} 為 ${money(cell.was, LARGE_UNIT)}。${more}僅此變動即相當於全體 VaR 的 ${percent(share, 0)}。`,
      );
    },
  ),
  'check/bank_count': comparison(
    (riskClass: RiskClass, is: number | null, was: number, since: Month) => {
      const word = classWord(riskClass);
      return is === null
        ? say(
            en`The month has no ${word} exposures, and ${since} had.`,
            zh`本月沒有${word}曝險，${since} 則有。`,
          )
        : say(
            en`The ${word} exposures list ${counted(is, 'bank')}, against ${was} for ${since}.`,
            zh`${word}曝險列示 ${is} 家銀行，${since} 為 ${was} 家。`,
          );
    },
  ),
  'check/bank_gone': comparison(
    (riskClass: RiskClass, bank: string, share: number, since: Month) => {
      const word = classWord(riskClass);
      return say(
        en`${bank} had ${percent(share)} of the banks' ${word} exposure for ${since}, and is missing.`,
        `${bank} ${zh`於 ${since} 占各銀行${word}曝險的 ${percent(share)}，本次未列入。`}`,
      );
    },
  ),
  'check/stand_in': comparison((riskClass: RiskClass, factor: string, share: number) => {
    const [word, part] = [classWord(riskClass), percent(share, 3)];
    return say(
      en`${factor}, with ${part} of the ${word} exposure, has no usable market data and is measured by a stand-in. Load its history, or name a proxy in ${riskClass}.proxies.`,
      zh`${factor} 占${word}曝險的 ${part}，因沒有可用的市場資料而以替代比率衡量。請載入其歷史資料，或於 ${riskClass}.proxies 指定替代因子。`,
    );
  }),
} satisfies NoteForms;

export const note = notesFrom(NOTES);
