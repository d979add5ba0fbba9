import { sum } from '../numerics/moments';
import { BASEL_1996, type StandardisedRules, ZONES } from './basel-tables';

/** One line of a charge's working: `charge = base × rate`. Amounts are in the positions' unit. */
export interface ChargeStep {
  /** Such as `within_band`. */
  readonly step: string;
  /** The band, zone or pair of zones; null for a step that has no parts. */
  readonly part: string | null;
  /** The long and short amounts that the step offsets, both positive. */
  readonly long: number | null;
  readonly short: number | null;
  readonly base: number;
  readonly rate: number;
  readonly charge: number;
}

export interface Charge {
  /** The sum of the steps' charges. */
  readonly charge: number;
  readonly working: readonly ChargeStep[];
}

/** Both sides of one maturity band, each positive. */
export interface BandPosition {
  /** 1 to 15. */
  readonly band: number;
  readonly long: number;
  readonly short: number;
}

function sides(amounts: readonly number[]): [long: number, short: number] {
  return [1, -1].map((sign) => sum(amounts.map((amount) => Math.max(0, sign * amount)))) as [
    number,
    number,
  ];
}

export function chargeStep(
  step: string,
  part: string | null,
  [long, short]: number[],
  base: number,
  rate: number,
): ChargeStep {
  return { step, part, long: long ?? null, short: short ?? null, base, rate, charge: base * rate };
}

export function chargeOf(working: readonly ChargeStep[]): Charge {
  return { charge: sum(working.map(({ charge }) => charge)), working };
}

/**
 * General interest-rate risk in one currency by the maturity method. Positions are weighted; longs
 * and shorts are matched within bands, within zones, between adjacent zones and between the outer
 * zones, each match bearing its disallowance; what stays unmatched is charged in full.
 */
export function maturityLadderCharge(
  positions: readonly BandPosition[],
  rules: StandardisedRules = BASEL_1996,
): Charge {
  const working: ChargeStep[] = [];
  function match(name: string, part: string, amounts: readonly number[], rate: number): number {
    const [long, short] = sides(amounts);
    working.push(chargeStep(name, part, [long, short], Math.min(long, short), rate));
    return Math.min(long, short);
  }

  const bandNets = rules.bandWeights.map((weight, i) => {
    const weighted = positions
      .filter(({ band }) => band === i + 1)
      .flatMap(({ long, short }) => [weight * long, -weight * short]);
    if (weighted.some((amount) => amount !== 0))
      match('within_band', String(i + 1), weighted, rules.withinBand);
    return sum(weighted);
  });
  const zoneNets = ZONES.map(([first, last], zone) => {
    const nets = bandNets.slice(first - 1, last);
    match('within_zone', String(zone + 1), nets, rules.withinZones[zone]);
    return sum(nets);
  });
  for (const [a, b] of [
    [0, 1],
    [1, 2],
    [0, 2],
  ]) {
    const rate = b - a === 1 ? rules.adjacentZones : rules.outerZones;
    const matched = match('between_zones', `${a + 1}-${b + 1}`, [zoneNets[a], zoneNets[b]], rate);
    for (const zone of [a, b]) zoneNets[zone] -= Math.sign(zoneNets[zone]) * matched;
  }
  return chargeOf([
    ...working,
    chargeStep('net_position', null, sides(zoneNets), Math.abs(sum(zoneNets)), 1),
  ]);
}

/** The shorthand method: the rate times the larger of net longs and net shorts, plus net gold. */
export function fxCharge(
  netPositions: readonly number[],
  gold = 0,
  rules: StandardisedRules = BASEL_1996,
): Charge {
  const open = sides(netPositions);
  return chargeOf([
    chargeStep('open_position', null, open, Math.max(...open), rules.fx),
    ...(gold === 0 ? [] : [chargeStep('gold', null, sides([gold]), Math.abs(gold), rules.fx)]),
  ]);
}

/** Equities of one national market: general risk on their net, specific risk on their gross. */
export function equityCharge(
  positions: readonly number[],
  rules: StandardisedRules = BASEL_1996,
): Charge {
  const [long, short] = sides(positions);
  return chargeOf([
    chargeStep('general_risk', null, [long, short], Math.abs(long - short), rules.equityGeneral),
    chargeStep('specific_risk', null, [long, short], long + short, rules.equitySpecific),
  ]);
}
