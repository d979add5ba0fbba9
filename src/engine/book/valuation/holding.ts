import type { CashFlow } from '../instruments/bond';
import type { OptionTerms } from '../instruments/black-scholes';
import type { Bracket } from '../../market/bracket';
import type { AssetClass, Position } from '../position';

/** What drives the price of a share, a future or an option. */
export interface Underlying {
  readonly factor: number;
  /** Whether it is a currency priced in another foreign currency, whose log move is then subtracted. */
  readonly cross: boolean;
}

/** `lower` and `upper` are the factors between which its zero rate is interpolated. */
export interface DiscountedFlow extends Bracket {
  readonly years: number;
  readonly presentValue: number;
  /** The zero rate with the bond's spread, compounded annually. */
  readonly rate: number;
}

export type Payoff =
  | { readonly kind: 'cash' }
  | { readonly kind: 'linear'; readonly underlying: Underlying; readonly notional: number }
  | {
      readonly kind: 'option';
      readonly underlying: Underlying;
      readonly terms: OptionTerms;
      /** Turns the price of one option into NT$ thousands. */
      readonly units: number;
    }
  | {
      readonly kind: 'debt';
      /** In thousands of its currency. */
      readonly face: number;
      readonly flows: readonly DiscountedFlow[];
      /** For 100 of face. */
      readonly schedule: readonly CashFlow[];
      readonly dirtyPrice: number;
      readonly accrued: number;
    };

/**
 * A position, valued and tied to the book's factors by their indexes. Amounts are NT$ thousands at
 * today's FX rate. When its currency grows by g and its payoff gains ΔV, it is worth (value + ΔV)·g.
 */
export interface Holding {
  readonly position: Position;
  readonly assetClass: AssetClass;
  /** Market value. A future and its legs have none, as it is settled daily. */
  readonly value: number;
  /** The market value or, for a future or an option, the delta-equivalent value of the underlying. */
  readonly exposure: number;
  /** Absent for the home currency. */
  readonly fxFactor?: number;
  /** The proxy, if it had to be used. */
  readonly proxy?: string;
  readonly payoff: Payoff;
  /** Set on the riskless bill that models a leg of a repo or a future: the name of that position. */
  readonly legOf?: string;
  /** Set on a future: the currencies whose leg was left out for lack of an expiry or a daily curve. */
  readonly missingLegs?: readonly string[];
}
