import { ALL } from '../../codes';
import { sumOf } from '../../numerics/moments';
import type { TailRisk } from '../../numerics/sample-tail';
import type { Book } from '../book';
import type { BookForecast } from '../methods/book-method';
import { type AssetClass, assetClasses } from '../position';
import type { Holding } from '../valuation/holding';
import { Revaluer } from '../valuation/revaluer';

export const CONFIDENCES = [0.95, 0.99] as const;
export const HORIZON_DAYS = [1, 10] as const;

/** An asset class, or the whole book. */
export interface BookPart {
  readonly assetClass: AssetClass | 'ALL';
  readonly holdings: readonly Holding[];
  readonly value: number;
  readonly exposure: number;
  readonly revaluer: Revaluer;
}

interface BookVar extends TailRisk {
  readonly part: BookPart;
  readonly confidence: number;
  readonly horizonDays: number;
}

function partOf(assetClass: BookPart['assetClass'], holdings: readonly Holding[]): BookPart {
  return {
    assetClass,
    holdings,
    value: sumOf(holdings, (holding) => holding.value),
    exposure: sumOf(holdings, (holding) => holding.exposure),
    revaluer: new Revaluer(holdings),
  };
}

export function wholeBook(book: Book): BookPart {
  return partOf(ALL, book.holdings);
}

/** One part for each asset class held. A foreign holding's FX risk counts in the holding's class. */
export function classParts(book: Book): BookPart[] {
  return assetClasses.flatMap((assetClass) => {
    const holdings = book.holdings.filter((holding) => holding.assetClass === assetClass);
    return holdings.length > 0 ? [partOf(assetClass, holdings)] : [];
  });
}

/** VaR and ES of the book and of each class, at every horizon and level, in NT$ thousands. */
export function bookVar(book: Book, forecast: BookForecast): BookVar[] {
  return [wholeBook(book), ...classParts(book)].flatMap((part) =>
    HORIZON_DAYS.flatMap((horizonDays) => {
      const outcomes = forecast.outcomes(part.revaluer, horizonDays);
      return CONFIDENCES.map((confidence) => ({
        part,
        confidence,
        horizonDays,
        ...forecast.tail(outcomes, 1 - confidence),
      }));
    }),
  );
}
