import { Slot } from '../slots';
import { startingValues, sharesOf, takeShares } from './persistence-shares';
import { sGARCH } from './s-garch';
import type { VarianceModel } from './variance-model';

/** Integrated GARCH: sGARCH whose last β makes Σα + Σβ = 1. */
export const iGARCH: VarianceModel = {
  objection: (order) =>
    order.includes(0)
      ? 'iGARCH makes its α and β terms add up to 1, so it needs at least one of each'
      : undefined,
  equation(order) {
    const [alphas, betas] = order;
    const free = sGARCH.equation(order);
    return {
      ...free,
      coordinates: free.coordinates.slice(0, -1),
      starts: startingValues(order).map((start) => [
        start.omega / 4,
        ...sharesOf([...start.alphas, ...start.betas.slice(0, -1)], 1),
      ]),
      decode(x, _innovation, c) {
        c[Slot.omega] = x[0];
        const left = takeShares(x, 1, alphas, 1, c, Slot.alpha);
        c[Slot.beta + betas - 1] = takeShares(x, 1 + alphas, betas - 1, left, c, Slot.beta);
      },
      integrated: true,
    };
  },
};
