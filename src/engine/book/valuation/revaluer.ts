import { addScaled, exponentials } from '../../numerics/vectors';
import { addOptionGains } from '../instruments/black-scholes';
import type { FactorMoves } from './factor-moves';
import { FlowPolynomial } from './flow-polynomial';
import type { Holding, Payoff, Underlying } from './holding';

/** The holdings in one currency. Linear payoffs and cash flows are netted; options cannot be. */
interface CurrencyPart {
  value: number;
  readonly linear: Map<number, { underlying: Underlying; notional: number }>;
  readonly flows: Map<string, FlowPolynomial>;
  readonly options: Extract<Payoff, { kind: 'option' }>[];
}

/** Any set of a book's holdings, ready to be valued under many moves. */
export class Revaluer {
  /** The gain for a unit move of each factor, to first order. */
  readonly deltas = new Map<number, number>();
  private readonly parts = new Map<number | undefined, CurrencyPart>();

  constructor(holdings: readonly Holding[]) {
    for (const holding of holdings) this.add(holding);
  }

  private add({ value, exposure, fxFactor, payoff }: Holding): void {
    const part: CurrencyPart = this.parts.get(fxFactor) ?? {
      value: 0,
      linear: new Map(),
      flows: new Map(),
      options: [],
    };
    this.parts.set(fxFactor, part);
    part.value += value;
    this.addDelta(fxFactor, value);
    if ('underlying' in payoff) {
      this.addDelta(payoff.underlying.factor, exposure);
      if (payoff.underlying.cross) this.addDelta(fxFactor, -exposure);
    }
    if (payoff.kind === 'option') part.options.push(payoff);
    if (payoff.kind === 'linear') {
      const { underlying } = payoff;
      const notional = payoff.notional + (part.linear.get(underlying.factor)?.notional ?? 0);
      part.linear.set(underlying.factor, { underlying, notional });
    }
    if (payoff.kind !== 'debt') return;
    for (const flow of payoff.flows) {
      const key = `${flow.lower}/${flow.upper}`;
      const polynomial = part.flows.get(key) ?? new FlowPolynomial(flow.lower, flow.upper);
      part.flows.set(key, polynomial);
      polynomial.add(flow);
      const slope = (-flow.presentValue * flow.years) / (1 + flow.rate);
      this.addDelta(flow.lower, slope * flow.weight);
      this.addDelta(flow.upper, slope * (1 - flow.weight));
    }
  }

  private addDelta(factor: number | undefined, delta: number): void {
    if (factor !== undefined) this.deltas.set(factor, (this.deltas.get(factor) ?? 0) + delta);
  }

  /** The loss under each move, by full revaluation, with time and implied volatilities held fixed. */
  losses(moves: FactorMoves): Float64Array {
    const losses = new Float64Array(moves.count);
    for (const [fxFactor, part] of this.parts) {
      const gains = localGains(part, fxFactor, moves);
      if (fxFactor === undefined) {
        addScaled(losses, gains, -1);
        continue;
      }
      const growth = moves.growth(fxFactor);
      const { value } = part;
      for (let s = 0; s < losses.length; s++) {
        losses[s] -= gains[s] * growth[s] + value * (growth[s] - 1);
      }
    }
    return losses;
  }
}

function localGains(
  part: CurrencyPart,
  fxFactor: number | undefined,
  moves: FactorMoves,
): Float64Array {
  const gains = new Float64Array(moves.count);
  const pathOf = ({ factor, cross }: Underlying): [Float64Array, Float64Array] => {
    if (!cross || fxFactor === undefined) return [moves.columns[factor], moves.growth(factor)];
    const logReturns = moves.columns[factor].slice();
    addScaled(logReturns, moves.columns[fxFactor], -1);
    return [logReturns, exponentials(logReturns)];
  };
  for (const { underlying, notional } of part.linear.values()) {
    const [, growth] = pathOf(underlying);
    for (let s = 0; s < gains.length; s++) gains[s] += notional * (growth[s] - 1);
  }
  for (const polynomial of part.flows.values()) {
    polynomial.addGains(gains, moves.columns[polynomial.lower], moves.columns[polynomial.upper]);
  }
  for (const { underlying, terms, units } of part.options) {
    addOptionGains(gains, terms, units, ...pathOf(underlying));
  }
  return gains;
}
