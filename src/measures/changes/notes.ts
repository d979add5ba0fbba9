import type { Month } from '../../engine/calendar/month';
import { LARGE_UNIT, money } from '../../vocabulary/money';
import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { classWord, type RiskClass } from '../../vocabulary/risk-classes';
import { en, say, zh } from '../../vocabulary/text';
import { comparison } from '../contract/comparison-note';

/** A ratio to three digits, for a sentence. */
const multiple = (ratio: number): string =>
  Number.isFinite(ratio) ? String(Number(ratio.toPrecision(3))) : '∞';

/** What a check compared, in `risk.checks`. */
export const NOTES = {
  'check/var_change': comparison(
    (riskClass: RiskClass, since: Month, was: number, is: number, unexplained: number) => {
      const word = classWord(riskClass);
      return say(
        en`The ${word} VaR is ${money(is, LARGE_UNIT)}, against ${money(was, LARGE_UNIT)} for ${since}. Without the markets' move since, it would be ${multiple(unexplained)} times what it was.`,
        zh`${word} VaR 為 ${money(is, LARGE_UNIT)}，${since} 為 ${money(was, LARGE_UNIT)}；扣除其間市場變動的影響後，為原來的 ${multiple(unexplained)} 倍。`,
      );
    },
  ),
} satisfies NoteForms;

export const note = notesFrom(NOTES);
