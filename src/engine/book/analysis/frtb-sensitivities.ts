import { classRules } from '../../capital/frtb/risk-classes';
import { type FrtbRules, indexBucket, OTHER_SECTOR } from '../../capital/frtb/rules';
import { currencyPlace, type FrtbSensitivity } from '../../capital/frtb/sensitivities';
import { GOLD, HOME_CURRENCY } from '../../codes';
import { homeIndexes } from '../book';
import { blackScholes } from '../instruments/black-scholes';
import { underlyingOf } from '../position';
import { refusalAt } from '../valuation/factor-list';
import type { Holding, Payoff } from '../valuation/holding';
import { type HoldingShock, shockedLoss } from '../valuation/shocked-loss';
import { openPositions } from './standardised';

type Option = Extract<Payoff, { kind: 'option' }>;

const STILL: HoldingShock = {
  priceGrowth: 1,
  currencyGrowth: () => 1,
  yieldShift: () => 0,
  volatilityGrowth: 1,
  spreadShift: 0,
};

/**
 * The FRTB bucket of each equity underlying: the `equityBucket` of any position in it or, for a
 * market's index, 12 (advanced) or 13 (other). Other underlyings are absent from the map.
 */
export function equityBuckets(holdings: readonly Holding[], rules: FrtbRules): Map<string, string> {
  const given = new Map<string, string>();
  for (const { position, assetClass } of holdings) {
    if (!('underlying' in position) || position.equityBucket === undefined) continue;
    const { underlying } = position;
    if (assetClass !== 'equity') {
      throw refusalAt(position, `${underlying} is a currency. Clear its equity_bucket.`);
    }
    const bucket = String(position.equityBucket);
    const before = given.get(underlying) ?? bucket;
    if (before !== bucket) {
      throw refusalAt(
        position,
        `an earlier row puts ${underlying} in equity bucket ${before}. Give it one bucket.`,
      );
    }
    given.set(underlying, bucket);
  }
  const indices = [...homeIndexes.values()].map(
    (market) => [market, indexBucket(market, rules)] as const,
  );
  return new Map([...indices, ...given]);
}

/** Delta, vega and curvature in NT$ thousands. An equity with no bucket goes to `OTHER_SECTOR`. */
export function bookSensitivities(
  holdings: readonly Holding[],
  rules: FrtbRules,
): FrtbSensitivity[] {
  const buckets = equityBuckets(holdings, rules);
  const classes = classRules(rules, HOME_CURRENCY);

  const onEquity = (holding: Holding): FrtbSensitivity[] => {
    const { position, payoff, exposure } = holding;
    const name = underlyingOf(position);
    const placed = {
      riskClass: 'equity',
      name,
      bucket: buckets.get(name) ?? String(OTHER_SECTOR),
    } as const;
    const delta = { ...placed, measure: 'delta', sensitivity: exposure } as const;
    if (payoff.kind !== 'option') return [delta];
    const weight = classes.equity.deltaWeight(placed.bucket, 0);
    const moved = curvature(holding, exposure, weight, (priceGrowth) => ({ priceGrowth }));
    return [delta, { ...placed, ...vega(payoff) }, { ...placed, ...moved }];
  };

  // Vega's bucket is the pair, whichever way round it is priced. Curvature moves each currency against NT$.
  const onCurrency = (holding: Holding): FrtbSensitivity[] => {
    const { position, payoff } = holding;
    if (payoff.kind !== 'option') return [];
    const pair = [position.currency, underlyingOf(position)].sort();
    const curvatures = [...openPositions([holding])].map(([code, delta]) => {
      const place = currencyPlace(code);
      const weight = classes[place.riskClass].deltaWeight(code, 0);
      const moved = curvature(holding, delta, weight, (growth) => ({
        currencyGrowth: (currency) => (currency === code ? growth : 1),
      }));
      return { ...place, ...moved };
    });
    return [
      { ...currencyPlace(pair.includes(GOLD) ? GOLD : pair.join('/')), ...vega(payoff) },
      ...curvatures,
    ];
  };

  return [
    ...holdings.flatMap(rateDeltas),
    ...[...openPositions(holdings)].map(
      ([code, sensitivity]) => ({ ...currencyPlace(code), measure: 'delta', sensitivity }) as const,
    ),
    ...holdings.flatMap((holding) =>
      holding.assetClass === 'equity' ? onEquity(holding) : onCurrency(holding),
    ),
  ];
}

/** Interest-rate deltas. An option counts as two flows at expiry: the underlying and the cash. */
function rateDeltas({ position, assetClass, payoff, value, exposure }: Holding): FrtbSensitivity[] {
  const delta = (
    bucket: string,
    presentValue: number,
    tenor: number,
    growth: number,
  ): FrtbSensitivity => ({
    riskClass: 'rates',
    measure: 'delta',
    bucket,
    tenor,
    sensitivity: (-presentValue * tenor) / growth,
  });
  if (payoff.kind === 'debt') {
    return payoff.flows.map(({ presentValue, years, rate }) =>
      delta(position.currency, presentValue, years, 1 + rate),
    );
  }
  if (payoff.kind !== 'option') return [];
  const { years, rate, dividendYield } = payoff.terms;
  const paid = delta(position.currency, value - exposure, years, Math.exp(rate));
  const underlying = underlyingOf(position);
  if (assetClass !== 'fx' || underlying === GOLD) return [paid];
  return [paid, delta(underlying, exposure, years, Math.exp(dividendYield))];
}

function vega({ terms, units }: Option): { measure: 'vega'; tenor: number; sensitivity: number } {
  const sensitivity = units * blackScholes(terms).vega * terms.volatility;
  return { measure: 'vega', tenor: terms.years, sensitivity };
}

/** The loss by full revaluation, up and down, less the loss that delta explains. */
function curvature(
  holding: Holding,
  delta: number,
  weight: number,
  shockOf: (growth: number) => Partial<HoldingShock>,
): { measure: 'curvature'; up: number; down: number } {
  const [up, down] = [weight, -weight].map(
    (move) => shockedLoss(holding, { ...STILL, ...shockOf(1 + move) }) + move * delta,
  );
  return { measure: 'curvature', up, down };
}
