import { sumOf } from '../../numerics/moments';
import { addScaled, dot } from '../../numerics/vectors';
import type { Book } from '../book';
import type { BookForecast } from '../methods/book-method';
import type { Holding } from '../valuation/holding';
import { Revaluer } from '../valuation/revaluer';
import { type BookPart, classParts, wholeBook } from './book-var';

/** A holding's or a class's part in the book's one-day VaR. */
interface BookContribution {
  /** The VaR of the holding or class if it were held alone. */
  readonly individual: number;
  /** The change in the book's VaR for one more unit of its exposure. Null with no exposure. */
  readonly marginal: number | null;
  /** Exposure times marginal VaR. The components add up to the book's VaR. */
  readonly component: number;
  /** The book's VaR less the book's VaR without the holding or class. */
  readonly incremental: number;
}

interface Decomposition {
  readonly holdings: readonly (BookContribution & { readonly holding: Holding })[];
  /** Each class, then the whole book. `undiversified` adds up its holdings' individual VaRs. */
  readonly parts: readonly (BookContribution & {
    readonly part: BookPart;
    readonly undiversified: number;
    /** The diversification benefit within the class. */
    readonly within: number;
    /** The diversification benefit between classes: its individual less its component VaR. */
    readonly between: number;
  })[];
}

export function decompose(
  book: Book,
  forecast: BookForecast,
  tailProbability: number,
): Decomposition {
  const whole = wholeBook(book);
  const total = forecast.outcomes(whole.revaluer, 1);
  const varOf = (outcomes: Float64Array): number => forecast.tail(outcomes, tailProbability).var;
  const bookVar = varOf(total);
  const weights = forecast.attribution(total, tailProbability);

  const contribution = (revaluer: Revaluer, exposure: number): BookContribution => {
    const own = forecast.outcomes(revaluer, 1);
    const others = total.slice();
    addScaled(others, own, -1);
    const component = dot(weights, own);
    return {
      individual: varOf(own),
      marginal: Math.abs(exposure) < 1e-9 ? null : component / exposure,
      component,
      incremental: bookVar - varOf(others),
    };
  };

  const holdings = book.holdings.map((holding) => ({
    holding,
    ...contribution(new Revaluer([holding]), holding.exposure),
  }));
  const classes = classParts(book).map((part) => {
    const own = contribution(part.revaluer, part.exposure);
    const undiversified = holdings
      .filter(({ holding }) => holding.assetClass === part.assetClass)
      .reduce((sum, { individual }) => sum + individual, 0);
    const within = undiversified - own.individual;
    return { part, ...own, undiversified, within, between: own.individual - own.component };
  });
  const all = {
    part: whole,
    ...contribution(whole.revaluer, whole.exposure),
    undiversified: sumOf(classes, (one) => one.undiversified),
    within: sumOf(classes, (one) => one.within),
    between: sumOf(classes, (one) => one.between),
  };
  return { holdings, parts: [...classes, all] };
}
