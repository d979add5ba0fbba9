import { sum } from '../../../engine/numerics/moments';
import { descending } from '../../../publish/reading/lists';
import type { SystemResults } from '../../../publish/reading/results';
import { markedName } from '../../../publish/sections/bank-links';
import { percent } from '../../../vocabulary/formats';
import { money } from '../../../vocabulary/money';
import { en, joined, listed, say, SPACE, type Text } from '../../../vocabulary/text';
import { changeOf, headlineVar } from '../../headline/report/headline';
import { watched } from './watch-list';

const BANKS_NAMED = 3;
const FLAGGED_NAMED = 5;

function watchVerdict(results: SystemResults): Text | undefined {
  const all = watched(results);
  const rated = all.filter((row) => row.own_funds !== null);
  if (rated.length === 0) return undefined;
  const named = (rows: typeof all, most?: number): Text =>
    listed(
      rows.map(({ bank }) => markedName(results.run, bank)),
      most,
    );
  const flagged = rated.filter((row) => row.flagged);
  const untested = all.filter((row) => row.own_funds === null);
  const nearest = named(rated.slice(0, 1));
  const past = named(flagged, FLAGGED_NAMED);
  const others = named(untested, FLAGGED_NAMED);
  const ofThose = untested.length > 0 ? say(' of those tested', '受測銀行中') : say('', '');
  return joined(
    [
      flagged.length > 0
        ? say(
            en`Past a watch-list threshold for own funds: ${past}.`,
            `占自有資本比率超過警示門檻者：${past.zh}。`,
          )
        : say(
            en`Against own funds, ${nearest} is nearest to a watch-list threshold; none${ofThose} is past one.`,
            `就占自有資本比率而言，${nearest.zh} 最接近警示門檻，${ofThose.zh}尚無銀行超過。`,
          ),
      untested.length > 0 &&
        say(
          en`Not tested, for lack of own funds: ${others}.`,
          `缺自有資本資料而未能檢驗者：${others.zh}。`,
        ),
    ],
    SPACE,
  );
}

/** Which banks stand out: by size, against their own funds, and by their rise. */
export function notableBanks(results: SystemResults): Text | undefined {
  const sizes = results.banks.map((own) => ({
    bank: markedName(results.run, own.bank),
    amount: headlineVar(own) ?? 0,
    rise: changeOf(own) ?? 0,
  }));
  const largest = descending(sizes, (own) => own.amount).filter((own) => own.amount > 0);
  if (largest.length === 0) return undefined;
  const top = largest.slice(0, BANKS_NAMED);
  const names = listed(top.map((own) => own.bank));
  const together = sum(top.map((own) => own.amount));
  const amount = money(together, results.unit);
  const share = percent(together / sum(largest.map((own) => own.amount)), 0);
  const [riser] = descending(sizes, (own) => own.rise);
  // Names stay outside the `zh` tag, whose spacing would alter them.
  return joined(
    [
      say(
        en`${names} ${top.length > 1 ? 'have' : 'has'} the largest VaR: ${amount}, or ${share} of the listed banks' sum.`,
        `VaR 最大者為 ${names.zh}，合計 ${amount.zh}，占所列銀行之和的 ${share}。`,
      ),
      riser.rise > 0 &&
        say(
          en`${riser.bank} rose most, by ${money(riser.rise, results.unit)}.`,
          `${riser.bank.zh} 增加最多，達 ${money(riser.rise, results.unit).zh}。`,
        ),
      watchVerdict(results),
    ],
    SPACE,
  );
}
