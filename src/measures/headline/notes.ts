import { ALL } from '../../engine/codes';
import { percent } from '../../vocabulary/formats';
import { LARGE_UNIT, money } from '../../vocabulary/money';
import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { type ClassOrAll, classWord, type RiskClass } from '../../vocabulary/risk-classes';
import { en, say, zh } from '../../vocabulary/text';
import { comparison } from '../contract/comparison-note';

/** What a check compared, in `risk.checks`. */
export const NOTES = {
  'check/var_share': comparison(
    (riskClass: RiskClass, factor: string, amount: number, exposure: number) => {
      const [word, share] = [classWord(riskClass), percent(amount / Math.abs(exposure))];
      return say(
        en`The ${word} VaR of ${factor}, ${money(amount, LARGE_UNIT)}, is ${share} of the exposure of ${money(exposure, LARGE_UNIT)}.`,
        zh`${factor} 的${word} VaR 為 ${money(amount, LARGE_UNIT)}，占曝險 ${money(exposure, LARGE_UNIT)}的 ${share}。`,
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
        en`${bank}'s ${word} VaR is ${money(own, LARGE_UNIT)}, and the system's ${money(system, LARGE_UNIT)}.${why}`,
        `${bank} ${zh`的${word} VaR 為 ${money(own, LARGE_UNIT)}，全體銀行為 ${money(system, LARGE_UNIT)}。${why}`}`,
      );
    },
  ),
  'check/restatement': comparison(
    (riskClass: ClassOrAll, runId: number, was: number, is: number) => {
      const word = riskClass === ALL ? say('headline', '合計') : classWord(riskClass);
      return say(
        en`The ${word} VaR is ${money(is, LARGE_UNIT)}, and run ${runId} published ${money(was, LARGE_UNIT)}.`,
        zh`${word} VaR 為 ${money(is, LARGE_UNIT)}，批次 ${runId} 已發布的數字為 ${money(was, LARGE_UNIT)}。`,
      );
    },
  ),
} satisfies NoteForms;

export const note = notesFrom(NOTES);
