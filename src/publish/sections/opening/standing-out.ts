import { sum } from '../../../engine/numerics/moments';
import { money, percent } from '../../../vocabulary/formats';
import { en, joined, listed, say, SPACE, type Text } from '../../../vocabulary/text';
import { descending } from '../../reading/lists';
import type { SystemResults } from '../../reading/results';
import { changeOf, leadingVar } from '../banks';
import { watched } from '../watch-list';

const BANKS_NAMED = 3;
const FLAGGED_NAMED = 5;

function watchVerdict(results: SystemResults): Text | undefined {
  const rated = watched(results).filter((row) => row.own_funds !== null);
  if (rated.length === 0) return undefined;
  const flagged = rated.filter((row) => row.flagged).map((row) => row.bank);
  if (flagged.length === 0) {
    const { bank } = rated[0];
    return say(
      `Against own funds, ${bank} is nearest to a watch-list threshold; none is past one.`,
      `就占自有資本比率而言，${bank} 最接近警示門檻，尚無銀行超過。`,
    );
  }
  const names = listed(flagged, FLAGGED_NAMED);
  return say(
    en`Past a watch-list threshold for own funds: ${names}.`,
    `占自有資本比率超過警示門檻者：${names.zh}。`,
  );
}

/** Which banks stand out: by size, against their own funds, and by their rise since last month. */
export function standingOut(results: SystemResults): Text | undefined {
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
      watchVerdict(results),
    ],
    SPACE,
  );
}
