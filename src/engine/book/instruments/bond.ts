import { invertIncreasing } from '../../numerics/find-root';
import { daysBetween, monthsBefore, yearsBetween } from '../../calendar/day-count';

export interface CashFlow {
  readonly years: number;
  readonly amount: number;
}

/** A bond's price and its sensitivities at one yield. */
export interface BondMeasures {
  /** With accrued interest, in the units of the cash flows. */
  readonly dirtyPrice: number;
  readonly macaulayDuration: number;
  /** −(dP/dy)/P. */
  readonly modifiedDuration: number;
  /** (d²P/dy²)/P. */
  readonly convexity: number;
}

/** P = Σ c·(1 + y/m)^(−m·t), for a yield compounded m times a year. */
export function bondMeasures(
  flows: readonly CashFlow[],
  yieldToMaturity: number,
  periodsPerYear = 1,
): BondMeasures {
  const growth = 1 + yieldToMaturity / periodsPerYear;
  let dirtyPrice = 0;
  let timed = 0;
  let curved = 0;
  for (const { years, amount } of flows) {
    const presentValue = amount * growth ** (-periodsPerYear * years);
    dirtyPrice += presentValue;
    timed += years * presentValue;
    curved += years * (years + 1 / periodsPerYear) * presentValue;
  }
  return {
    dirtyPrice,
    macaulayDuration: timed / dirtyPrice,
    modifiedDuration: timed / dirtyPrice / growth,
    convexity: curved / dirtyPrice / growth ** 2,
  };
}

export function yieldFromDirtyPrice(
  flows: readonly CashFlow[],
  dirtyPrice: number,
  periodsPerYear = 1,
): number {
  // The continuous rate ranges over the whole line, so the search cannot leave the domain.
  const continuous = invertIncreasing(
    (rate) => -flows.reduce((sum, flow) => sum + flow.amount * Math.exp(-rate * flow.years), 0),
    -dirtyPrice,
  );
  return periodsPerYear * Math.expm1(continuous / periodsPerYear);
}

/** Remaining cash flows and accrued interest per 100 of face. Coupons count back from maturity. */
export function bondSchedule(
  terms: { maturity: string; coupon: number; couponsPerYear: number },
  today: string,
): { flows: CashFlow[]; accrued: number } {
  const payment = (100 * terms.coupon) / terms.couponsPerYear;
  const flows = [{ years: yearsBetween(today, terms.maturity), amount: 100 + payment }];
  if (payment === 0) return { flows, accrued: 0 };
  for (let next = terms.maturity; ;) {
    const day = monthsBefore(terms.maturity, (12 / terms.couponsPerYear) * flows.length);
    if (day <= today) {
      const accrued = (payment * daysBetween(day, today)) / daysBetween(day, next);
      return { flows: flows.reverse(), accrued };
    }
    flows.push({ years: yearsBetween(today, day), amount: payment });
    next = day;
  }
}
