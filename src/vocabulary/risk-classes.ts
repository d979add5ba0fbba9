import { ALL } from '../engine/codes';
import { say, type Text } from './text';

/**
 * To add a class, add it here and follow the compiler: to its description below, its input tables,
 * its settings, its capital charge and its supervisory scenarios.
 */
export const RISK_CLASSES = ['fx', 'equity', 'rates'] as const;
export type RiskClass = (typeof RISK_CLASSES)[number];
export type ClassOrAll = RiskClass | typeof ALL;

interface Description {
  /** As a heading. */
  readonly name: Text;
  /** Before a noun in an English sentence: "the interest-rate charge". */
  readonly adjective: string;
  /** After the name of one factor, and of several: "USD exchange rate". */
  readonly factorNoun: readonly [one: string, many: string];
  /** What a factor's code stands for. */
  readonly factors: 'currency' | 'market';
  /** The input tables of its market history and of its positions. */
  readonly market: string;
  readonly exposures: string;
}

/** A factor has one price, whose log return a GARCH model describes. */
interface PriceDescription extends Description {
  readonly quote: 'price';
  /** A monthly log move that is suspect in any series: beyond the worst month of 2008. */
  readonly suspectMove: number;
  /** A series is stale after this many equal month-ends. A rate with two decimals repeats once by chance. */
  readonly staleMonths: number;
}

/** A factor has a yield curve, and a position in it is a ladder of maturity bands. */
interface CurveDescription extends Description {
  readonly quote: 'curve';
}

export const CLASSES = {
  fx: {
    name: say('FX', '匯率'),
    adjective: 'FX',
    factorNoun: ['exchange rate', 'exchange rates'],
    factors: 'currency',
    market: 'fx_prices',
    exposures: 'fx_exposures',
    quote: 'price',
    suspectMove: 0.22,
    staleMonths: 3,
  },
  equity: {
    name: say('Equity', '股價'),
    adjective: 'equity',
    factorNoun: ['equities', 'equities'],
    factors: 'market',
    market: 'equity_prices',
    exposures: 'equity_exposures',
    quote: 'price',
    suspectMove: 0.36,
    staleMonths: 2,
  },
  rates: {
    name: say('Interest rates', '利率'),
    adjective: 'interest-rate',
    factorNoun: ['rates', 'rates'],
    factors: 'currency',
    market: 'yields',
    exposures: 'rate_exposures',
    quote: 'curve',
  },
} as const satisfies Record<RiskClass, PriceDescription | CurveDescription>;

export type PriceClass = {
  [Class in RiskClass]: (typeof CLASSES)[Class]['quote'] extends 'price' ? Class : never;
}[RiskClass];
export type CurveClass = Exclude<RiskClass, PriceClass>;

export function isRiskClass(name: string): name is RiskClass {
  return Object.hasOwn(CLASSES, name);
}

export function isPriceClass(riskClass: RiskClass): riskClass is PriceClass {
  return CLASSES[riskClass].quote === 'price';
}

export const PRICE_CLASSES = RISK_CLASSES.filter(isPriceClass);

/** One value for each class. */
export function forEachClass<Value>(of: (riskClass: RiskClass) => Value): Record<RiskClass, Value> {
  const entries = RISK_CLASSES.map((riskClass) => [riskClass, of(riskClass)]);
  return Object.fromEntries(entries) as Record<RiskClass, Value>;
}

export function className(riskClass: ClassOrAll): Text {
  return riskClass === ALL ? say('All classes', '全部風險') : CLASSES[riskClass].name;
}

/** A class inside a sentence. */
export function classWord(riskClass: RiskClass): Text {
  const { adjective, name } = CLASSES[riskClass];
  return say(adjective, name.zh);
}

/** A sort key: the order of `RISK_CLASSES`, with the total last. */
export function classRank(riskClass: ClassOrAll): number {
  return [...RISK_CLASSES, ALL].indexOf(riskClass);
}

export function withTotal(classes: readonly RiskClass[]): ClassOrAll[] {
  return [ALL, ...classes];
}

/** The `model` of a figure that rests on another factor's VaR rate. */
export const STAND_IN = 'stand-in';
