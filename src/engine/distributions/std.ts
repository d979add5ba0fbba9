import { logBeta } from '../numerics/beta';
import { studentCdf, studentQuantile } from '../numerics/student';
import type { Distribution, Innovation } from './distribution';

/** f(z) ∝ (1 + z²/(ν − 2))^(−(ν + 1)/2). */
class Student implements Innovation {
  readonly constants: readonly [logHeight: number, shape: number];

  constructor(private readonly shape: number) {
    this.constants = [-logBeta(shape / 2, 0.5) - 0.5 * Math.log(shape - 2), shape];
  }

  logLikelihood(
    z: Float64Array,
    count: number,
    slopes: Float64Array,
    gradient: Float64Array,
  ): number {
    const { shape } = this;
    let logs = 0;
    let shares = 0;
    // Logarithms are the cost of this loop, so one is taken of a product of many terms.
    let product = 1;
    for (let t = 0; t < count; t++) {
      const x = z[t];
      const total = shape - 2 + x * x;
      shares += (x * x) / total;
      slopes[t] = (-(shape + 1) * x) / total;
      product *= total / (shape - 2);
      if (product > 1e100) {
        logs += Math.log(product);
        product = 1;
      }
    }
    logs += Math.log(product);
    gradient[0] = count;
    gradient[1] = (((shape + 1) / (shape - 2)) * shares - logs) / 2;
    return count * this.constants[0] - ((shape + 1) / 2) * logs;
  }

  cdf(x: number): number {
    return studentCdf(x * Math.sqrt(this.shape / (this.shape - 2)), this.shape);
  }

  quantile(probability: number): number {
    return studentQuantile(probability, this.shape) * Math.sqrt((this.shape - 2) / this.shape);
  }

  partialMean(x: number): number {
    const { shape } = this;
    const kernel = (-(shape - 1) / 2) * Math.log1p((x * x) / (shape - 2));
    return (-(shape - 2) / (shape - 1)) * Math.exp(this.constants[0] + kernel);
  }
}

/** Student's t with `shape` degrees of freedom. */
export const std: Distribution = {
  parameters: [
    {
      name: 'shape',
      domain: [2, Infinity],
      bounds: [2.1, 100],
      start: 8,
      scale: 'reciprocal',
      curvature: 1.5,
    },
  ],
  at: (values) => new Student(values[0]),
};
