import type { CurrencyPair } from '../cells/factor';
import { isUsualRate, usualRate } from '../cells/usual-rates';
import { note } from '../flags';
import { textOf } from '../grid/sheet';
import type { Series } from '../tables/series';
import type { SheetReader } from '../tables/sheet-reader';

export type PairSeries = Series<CurrencyPair & { readonly settled?: boolean }>;

/** Dealers write the earlier of these currencies first, and by EUR/USD mean US$ for one euro. */
const DEALERS_ORDER = ['XAU', 'EUR', 'GBP', 'AUD', 'NZD', 'USD', 'CAD', 'CHF'];
/** Earlier quotes are no evidence: pegs and devaluations put them outside the usual ranges. */
const FIRST_JUDGED = '1990';

const reversed = ({ units, forOne }: CurrencyPair): CurrencyPair => ({
  units: forOne,
  forOne: units,
});
const written = ({ units, forOne }: CurrencyPair): string => `${units}/${forOne}`;

function isInDealersOrder({ units, forOne }: CurrencyPair): boolean {
  const [first, second] = [units, forOne].map((code) => DEALERS_ORDER.indexOf(code));
  return second < 0 || (first >= 0 && first < second);
}

/** Which direction the quotes' level fits: USD/TWD at 31 is reversed. `unknown` fits neither. */
function evidenceOf({ name, quotes }: PairSeries): 'stated' | 'reversed' | 'either' | 'unknown' {
  if (usualRate(name) === undefined) return 'either';
  const judged = quotes.filter(({ period }) => period >= FIRST_JUDGED);
  const count = { stated: 0, reversed: 0, either: 0 };
  for (const { value, period } of judged) {
    const [asStated, otherWay] = [name, reversed(name)].map((pair) =>
      isUsualRate(pair, value, period),
    );
    if (asStated || otherWay)
      count[asStated && otherWay ? 'either' : asStated ? 'stated' : 'reversed']++;
  }
  const isLikely = (isInDealersOrder(name) && !name.settled) || count.reversed > judged.length / 2;
  if (isLikely && count.reversed > 9 * count.stated) return 'reversed';
  return count.stated > 0 ? 'stated' : count.either > 0 ? 'either' : 'unknown';
}

/**
 * Here `A/B` is units of A for one B, but dealers mean the opposite. Each pair is read in the
 * direction that its level fits. Near parity, where both fit, it follows the table's other pairs.
 */
export function inTrueDirection(sheet: SheetReader, all: readonly PairSeries[]): PairSeries[] {
  const evidence = all.map(evidenceOf);
  const shown = new Set(evidence.filter((_, i) => !all[i].name.settled));
  return all.map((series, i) => {
    const { name, heading, quotes, notes } = series;
    const inDoubt =
      evidence[i] === 'either' && !name.settled && isInDealersOrder(name) && quotes.length > 0;

    if (evidence[i] === 'reversed' || (inDoubt && shown.has('reversed') && !shown.has('stated'))) {
      const pair = reversed(name);
      return {
        ...series,
        name: pair,
        notes: [...notes, note('quote_direction', written(name), pair)],
      };
    }
    if (!inDoubt || name.units === 'TWD') return series;
    if (shown.has('stated')) {
      return { ...series, notes: [...notes, note('quote_direction/unsure', name)] };
    }
    const lines = sheet.rules.suggest({
      heading: textOf(heading.row.cells[heading.column]),
      series: written(reversed(name)),
    });
    sheet.refuse(
      heading,
      'may be quoted either way, and its size does not tell',
      `Under \`sources\`, A/B is units of A for one B. ${lines}`,
    );
    return series;
  });
}
