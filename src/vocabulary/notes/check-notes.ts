import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { money, percent } from '../formats';
import { type ClassOrAll, classWord, type RiskClass } from '../risk-classes';
import { counted, en, say, type Text, zh } from '../text';
import type { NoteForms } from './note-form';

const whose = (bank: string): Text =>
  bank === ALL ? say('The reported total', '申報合計') : say(bank, `${bank} `);
const multiple = (ratio: number): string =>
  Number.isFinite(ratio) ? String(Number(ratio.toPrecision(3))) : '∞';

const comparison = <Facts extends unknown[]>(
  text: (...facts: Facts) => Text,
): { severity: 'warning'; audience: 'supervisors'; text: typeof text } => ({
  severity: 'warning',
  audience: 'supervisors',
  text,
});

/** What a check compared, in `risk.checks`. Each reads the same whether or not it tripped. */
export const checkNotes = {
  'check/nothing': comparison(() =>
    say(
      'There was nothing of the kind to find or to compare with.',
      '沒有此類情形，或沒有可供比較的數字。',
    ),
  ),
  'check/move': comparison((factor: string, month: Month, move: string) =>
    say(`${factor} moved by ${move} in ${month}.`, `${factor} 於 ${month} 變動 ${move}。`),
  ),
  'check/level': comparison((factor: string, month: Month, was: string, is: string) =>
    say(
      `${factor} was ${was} for ${month} when that month was published, and the files now give ${is}.`,
      `${factor} 於 ${month} 的數字在該月發布時為 ${was}，目前的檔案則為 ${is}。`,
    ),
  ),
  'check/var_share': comparison(
    (riskClass: RiskClass, factor: string, amount: number, exposure: number) => {
      const [word, share] = [classWord(riskClass), percent(amount / Math.abs(exposure))];
      return say(
        en`The ${word} VaR of ${factor}, ${money(amount)}, is ${share} of the exposure of ${money(exposure)}.`,
        zh`${factor} 的${word} VaR 為 ${money(amount)}，占曝險 ${money(exposure)}的 ${share}。`,
      );
    },
  ),
  'check/var_change': comparison(
    (riskClass: RiskClass, since: Month, was: number, is: number, unexplained: number) => {
      const word = classWord(riskClass);
      return say(
        en`The ${word} VaR is ${money(is)}, against ${money(was)} for ${since}. Without the markets' move since, it would be ${multiple(unexplained)} times what it was.`,
        zh`${word} VaR 為 ${money(is)}，${since} 為 ${money(was)}；扣除其間市場變動的影響後，為原來的 ${multiple(unexplained)} 倍。`,
      );
    },
  ),
  'check/exposure_change': comparison(
    (
      riskClass: RiskClass,
      cell: { bank: string; factor: string; band: number | null; was: number; is: number },
      since: Month,
      others: number,
      share: number,
    ) => {
      const [word, band] = [
        classWord(riskClass),
        cell.band === null ? '' : say(`, band ${cell.band}`, ` 第 ${cell.band} 時間帶`),
      ];
      const more =
        others > 0
          ? say(
              ` ${counted(others, 'more figure')} changed several-fold.`,
              `另有 ${others} 個數字變動達數倍。`,
            )
          : '';
      return say(
        en`${whose(cell.bank)} has ${money(cell.is)} of ${word} exposure in ${cell.factor}${band}, against ${money(cell.was)} for ${since}.${more} The change alone has ${percent(share, 0)} of the system's VaR.`,
        whose(cell.bank).zh +
          zh`的 ${cell.factor}${band}${word}曝險為 ${money(cell.is)}，${since} 為 ${money(cell.was)}。${more}僅此變動即相當於全體 VaR 的 ${percent(share, 0)}。`,
      );
    },
  ),
  'check/bank_above_system': comparison(
    (riskClass: RiskClass, bank: string, own: number, system: number, unoffset: string | null) => {
      const word = classWord(riskClass);
      const why =
        unoffset === null
          ? ''
          : say(
              ` The total does not hold its ${unoffset} position, and no other bank's offsets it.`,
              `申報合計容納不下該行的 ${unoffset} 部位，亦無其他銀行的部位可資抵銷。`,
            );
      return say(
        en`${bank}'s ${word} VaR is ${money(own)}, and the system's ${money(system)}.${why}`,
        `${bank} ${zh`的${word} VaR 為 ${money(own)}，全體銀行為 ${money(system)}。${why}`}`,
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
  'check/restatement': comparison(
    (riskClass: ClassOrAll, runId: number, was: number, is: number) => {
      const word = riskClass === ALL ? say('headline', '合計') : classWord(riskClass);
      return say(
        en`The ${word} VaR is ${money(is)}, and run ${runId} published ${money(was)}.`,
        zh`${word} VaR 為 ${money(is)}，批次 ${runId} 已發布的數字為 ${money(was)}。`,
      );
    },
  ),
  'check/set_aside': comparison((runId: number) =>
    say(
      `It takes again the files or settings of run ${runId}, which a person set aside. If a file is wrong, withdraw it.`,
      `本批次再次採用批次 ${runId} 的檔案或設定，而該批次已遭撤回或替換。若檔案有誤，請將其撤回。`,
    ),
  ),
} satisfies NoteForms;
