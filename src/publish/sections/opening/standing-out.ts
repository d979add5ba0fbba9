import { descending, sum } from '../../reading/grouped';
import type { Results } from '../../reading/results';
import { money, percent } from '../../wording/formats';
import { en, joined, listed, say, SPACE, type Text } from '../../wording/text';
import { changeOf, leadingVar } from '../banks';

const BANKS_NAMED = 3;

/** Which banks stand out: by size, and by their rise since last month. */
export function standingOut(results: Results): Text | undefined {
  const sizes = results.banks.map((own) => ({
    bank: own.bank,
    amount: leadingVar(own) ?? 0,
    rise: changeOf(own) ?? 0,
  }));
  const largest = descending(sizes, (own) => own.amount).filter((own) => own.amount > 0);
  if (largest.length === 0) return undefined;
  const top = largest.slice(0, BANKS_NAMED);
  const names = listed(top.map((own) => own.bank));
  const together = sum(top.map((own) => own.amount));
  const [amount, share] = [
    money(together),
    percent(together / sum(largest.map((own) => own.amount)), 0),
  ];
  const [riser] = descending(sizes, (own) => own.rise);
  // Not through the zh tag, whose spacing would change a bank's name.
  return joined(
    [
      say(
        en`${names} ${top.length > 1 ? 'have' : 'has'} the largest VaR: ${amount}, or ${share} of the listed banks' sum.`,
        `VaR 最大者為 ${names.zh}，合計 ${amount.zh}，占所列銀行之和的 ${share}。`,
      ),
      riser.rise > 0 &&
        say(
          en`${riser.bank} rose most, by ${money(riser.rise)}.`,
          `${riser.bank} 增加最多，達 ${money(riser.rise).zh}。`,
        ),
    ],
    SPACE,
  );
}
