import type { Innovation } from '../../distributions/distribution';
import { PowerRecursion } from '../recursions/power';
import { coordinates, lagged, Slot } from '../slots';
import { ExpectedImpact } from './expected-impact';
import {
  MOST_PERSISTENCE,
  startingValues,
  shareCoordinates,
  sharesOf,
  takeShares,
} from './persistence-shares';
import {
  alphasOf,
  betasOf,
  hasPositiveTerms,
  omega,
  omegaCoordinate,
  type Order,
  sumOfLags,
  type VarianceEquation,
  type VarianceModel,
} from './variance-model';

/** Which of the family's parameters a member estimates, and what it calls them. */
interface FamilyMember {
  /** The fixed value of λ, or the name under which it is estimated. */
  readonly power: 1 | 2 | 'lambda' | 'delta';
  /** η₁, which rotates the news impact curve. */
  readonly rotation?: 'eta1' | 'gamma';
  /** η₂, which shifts the minimum of the news impact curve. */
  readonly shift?: 'eta2';
  /** |x| is smoothed to √(smoothing + x²); 10⁻⁶ unless given. */
  readonly smoothing?: number;
}

/** A member of Hentschel's family: σ^λ = ω + Σασ^λ(|z − η₂| − η₁(z − η₂))^λ + Σβσ^λ. */
function powerFamily(member: FamilyMember): VarianceModel {
  return {
    objection: ([alphas]) =>
      alphas === 0 && typeof member.power === 'string'
        ? `with no α term there is no shock for ${member.power} to act on. Add an α term or choose sGARCH`
        : undefined,
    equation: (order) => equationOf(member, order),
  };
}

function equationOf(member: FamilyMember, order: Order): VarianceEquation {
  const [lags] = order;
  const terms = [...alphasOf(order), ...betasOf(order)];
  const rotations = member.rotation ? lagged(member.rotation, Slot.gamma, lags) : [];
  const shifts = member.shift ? lagged(member.shift, Slot.shift, lags) : [];
  const fixedPower = typeof member.power === 'number' ? member.power : undefined;
  const powers = typeof member.power === 'string' ? [{ name: member.power, slot: Slot.power }] : [];
  const shapes = [...rotations, ...shifts, ...powers];
  const impacts = Array.from({ length: lags }, () => new ExpectedImpact());
  const weight = (c: Float64Array, innovation: Innovation, j: number): number =>
    impacts[j].of(innovation, c[Slot.gamma + j], c[Slot.shift + j], c[Slot.power]);

  const kinds = startingValues(order);
  const startAt = (kind: number, rotation: number, shift: number): number[] => [
    kinds[kind].omega,
    ...sharesOf([...kinds[kind].alphas, ...kinds[kind].betas]),
    ...rotations.map(() => rotation),
    ...shifts.map(() => shift),
    ...powers.map(() => 1.5),
  ];
  // η₁ and η₂ both model asymmetry, so with both the likelihood has more local maxima.
  const traded =
    rotations.length > 0 && shifts.length > 0 ? [startAt(0, -0.3, 0.8), startAt(0, 0.6, -0.5)] : [];

  return {
    parameters: [omega, ...terms, ...shapes],
    coordinates: [
      omegaCoordinate,
      ...shareCoordinates(terms),
      ...coordinates(rotations, -0.999, 0.999, 0.05),
      // Unless it is squared, |z − η₂| has a corner wherever η₂ passes an observation.
      ...coordinates(shifts, -5, 5, 0.05).map((axis) =>
        fixedPower === 2 ? axis : { ...axis, hops: [-0.2, 0.2] },
      ),
      ...coordinates(powers, 0.5, 4, 0.01),
    ],
    starts: [...kinds.map((_, kind) => startAt(kind, 0, 0)), ...traded],
    decode(x, innovation, c) {
      c[Slot.omega] = x[0];
      c[Slot.power] = fixedPower ?? NaN;
      for (let i = 0; i < shapes.length; i++) c[shapes[i].slot] = x[1 + terms.length + i];
      const left = takeShares(x, 1, lags, MOST_PERSISTENCE, c, Slot.alpha);
      takeShares(x, 1 + lags, order[1], left, c, Slot.beta);
      for (let j = 0; j < lags; j++) c[Slot.alpha + j] /= weight(c, innovation, j);
    },
    complete(_innovation, c) {
      if (fixedPower !== undefined) c[Slot.power] = fixedPower;
    },
    recursion: (tape) => new PowerRecursion(tape, order, member.smoothing ?? 1e-6, fixedPower),
    staysPositive: (c) =>
      hasPositiveTerms(c) &&
      c[Slot.power] > 0 &&
      rotations.every(({ slot }) => Math.abs(c[slot]) <= 1),
    persistence: (c, innovation) =>
      impacts.reduce(
        (sum, _, j) => sum + c[Slot.alpha + j] * weight(c, innovation, j),
        sumOfLags(c, Slot.beta),
      ),
  };
}

/** Ding, Granger and Engle's asymmetric power ARCH: σ^δ = ω + Σα(|ε| − γε)^δ + Σβσ^δ. */
export const apARCH = powerFamily({ power: 'delta', rotation: 'gamma', smoothing: 0 });

/** Zakoïan's threshold GARCH: the family with λ = 1 and η₂ = 0. */
export const TGARCH = powerFamily({ power: 1, rotation: 'eta1' });

/** Absolute-value GARCH: the family with λ = 1. */
export const AVGARCH = powerFamily({ power: 1, rotation: 'eta1', shift: 'eta2' });

/** Higgins and Bera's nonlinear GARCH: the family with η₁ = η₂ = 0. */
export const NGARCH = powerFamily({ power: 'lambda' });

/** Engle and Ng's nonlinear asymmetric GARCH: the family with λ = 2 and η₁ = 0. */
export const NAGARCH = powerFamily({ power: 2, shift: 'eta2' });

/** The whole family, with λ, η₁ and η₂ all estimated. */
export const ALLGARCH = powerFamily({ power: 'lambda', rotation: 'eta1', shift: 'eta2' });
