import { longMonth } from '../../../vocabulary/formats';
import { en, say, zh } from '../../../vocabulary/text';
import { FEWEST_PEERS, isListed, type Listed, type Table } from '../cases';
import { type Amounts, filled, scaled, sizeOf } from '../figures';
import { explainedBy, onExposures, type Suspicion } from './rule';

/** Fewer small positions than this may all change sign by chance. */
const FEWEST_FIGURES = 4;

const changesSign = (these: Amounts, those: Amounts): boolean =>
  these.some((amount, i) => amount * those[i] < 0);

/** Whether any other bank's figure in the table has changed sign lately, or any figure before this month. */
function signsDoChange(one: Listed): boolean {
  return one.table.cases.some((other) => {
    const own = other.sound.map(({ amounts }) => amounts);
    if (other !== one && other.amounts) own.unshift(other.amounts);
    return own.slice(1).some((then, i) => changesSign(own[i], then));
  });
}

/** Small positions change sign in an ordinary month, where the table shows that they do. */
function mayBeChance(one: Listed): boolean {
  const { table, amounts } = one;
  const isSmall = sizeOf(table.figures, amounts) < table.small;
  return isSmall && filled(amounts).length < FEWEST_FIGURES && signsDoChange(one);
}

/** A ladder's figures alternate between long and short. */
const sidesExchanged = (amounts: Amounts): Amounts =>
  amounts.map((_, i) => amounts[i % 2 === 0 ? i + 1 : i - 1]);

const isShort = ({ figures }: Table, amounts: Amounts): boolean =>
  sizeOf(
    figures,
    amounts.map((amount) => Math.min(amount, 0)),
  ) >
  sizeOf(figures, amounts) / 4;

/** With no past: both sides of a ladder are positive, and in some tables no other bank is short. */
function withoutPast(one: Listed): Suspicion | undefined {
  const { table, amounts } = one;
  if (!isShort(table, amounts)) return undefined;
  const doubted = [...amounts.keys()]
    .filter((i) => amounts[i] < 0)
    .sort((a, b) => amounts[a] - amounts[b]);
  if (table.riskClass === 'rates') {
    return {
      doubted,
      text: say(
        'some amounts are negative, though both sides of a ladder are given as positive.',
        '部分金額為負數，但長、短部位皆應以正數填報。',
      ),
    };
  }
  const others = table.cases
    .filter(isListed)
    .filter((other) => other !== one && filled(other.amounts).length > 0);
  if (table.riskClass === 'fx' || sizeOf(table.figures, amounts) < table.small) return undefined;
  if (others.length < FEWEST_PEERS || others.some((other) => isShort(table, other.amounts)))
    return undefined;
  return {
    doubted,
    text: say(
      'the bank is short, and no other bank is. The signs may be reversed.',
      '此銀行為淨短部位，其他銀行皆否，正負號可能顛倒。',
    ),
  };
}

/** The signs of a return are reversed, or a ladder's long and short sides have changed places. */
export const sign = onExposures((one, { limits }) => {
  if (one.sound.length === 0) return withoutPast(one);
  const month = longMonth(one.sound[0].month);
  const reversed = explainedBy(one, scaled(one.amounts, -1), limits.sign);
  if (reversed && !mayBeChance(one)) {
    return {
      measure: reversed,
      text: say(
        en`the figures are much like those for ${month}, with the signs reversed.`,
        zh`數字與${month}相近，但正負號相反。`,
      ),
    };
  }
  const exchanged =
    one.table.riskClass === 'rates' && explainedBy(one, sidesExchanged(one.amounts), limits.shift);
  if (!exchanged) return undefined;
  return {
    measure: exchanged,
    text: say(
      en`the figures are much like those for ${month}, with long and short exchanged.`,
      zh`數字與${month}相近，但長、短部位對調。`,
    ),
  };
});
