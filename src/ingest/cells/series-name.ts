import { currencyOf, marketOf } from './factor';
import { legible, plain } from './label';

/** The name by which a position and a daily price meet: `uk` is GB, `美元` USD, `2330.tw` 2330.TW. */
export function seriesName(text: string): string {
  return marketOf(text) ?? currencyOf(text) ?? legible(plain(text), 200).toUpperCase();
}
