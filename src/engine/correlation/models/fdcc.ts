import { startsFor } from './dcc';
import { MOST_PERSISTENCE } from '../../garch/variance/persistence-shares';
import { type CorrelationDynamics, numbered } from './dynamics';

/**
 * Billio, Caporin and Gobbo's flexible DCC. Each group of factors has its own a and b, with
 * Σa² + Σb² < 1, and element (i, j) uses aᵢaⱼ and bᵢbⱼ.
 */
export const FDCC: CorrelationDynamics = ([news, memory], groupCount) => {
  const size = news + memory;
  const groups = Array.from({ length: groupCount }, (_, group) => group);
  return {
    names: groups.flatMap((group) => [
      ...numbered('a', news, `_group${group + 1}`),
      ...numbered('b', memory, `_group${group + 1}`),
    ]),
    starts: startsFor(news, memory).map((start) => groups.flatMap(() => start.map(Math.sqrt))),
    decode: (x) =>
      groups.flatMap((group) => {
        let left = MOST_PERSISTENCE;
        return Array.from(x.subarray(group * size, (group + 1) * size), (share) => {
          const term = share * Math.sqrt(left);
          left *= 1 - share * share;
          return term;
        });
      }),
    weights(values, rowGroup, columnGroup) {
      const products = Array.from(
        { length: size },
        (_, j) => values[rowGroup * size + j] * values[columnGroup * size + j],
      );
      return { a: products.slice(0, news), g: [], b: products.slice(news) };
    },
  };
};
