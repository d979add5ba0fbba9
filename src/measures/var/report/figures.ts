import type { VarMethod, ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { sum } from '../../../engine/numerics/moments';
import { isJoint } from '../../../vocabulary/methods';
import type { ClassOrAll, RiskClass } from '../../../vocabulary/risk-classes';
import { byFactor } from '../../../publish/names';
import { distinct } from '../../../publish/reading/lists';

/** The horizon of the paper's tables, and of the report's unless they say otherwise. */
export const HORIZON_DAYS = 10;

/** The VaR figures of one bank, or of the system, in one month. */
export class Figures {
  #byFactor: ReadonlyMap<string, ViewRow<'var'>[]> | undefined;

  /** `classes` are those of the month, each with the methods whose total for it was finished. */
  constructor(
    readonly rows: readonly ViewRow<'var'>[],
    readonly classes: ReadonlyMap<RiskClass, readonly VarMethod[]>,
  ) {}

  of(
    riskClass: ClassOrAll,
    factor: string,
    method: VarMethod,
    days = HORIZON_DAYS,
  ): ViewRow<'var'> | undefined {
    this.#byFactor ??= groupBy(this.rows, (row) => row.factor);
    return this.#byFactor
      .get(factor)
      ?.find(
        (row) => row.method === method && row.horizon_days === days && row.risk_class === riskClass,
      );
  }

  exposure(riskClass: ClassOrAll, factor = ALL): number | undefined {
    const row = (method: VarMethod): ViewRow<'var'> | undefined =>
      this.of(riskClass, factor, method);
    return (row('univariate') ?? row('challenger') ?? row('stress') ?? row('multivariate'))
      ?.exposure;
  }

  factors(riskClass: ClassOrAll): string[] {
    const own = this.rows.filter((row) => row.risk_class === riskClass && row.factor !== ALL);
    return distinct(own.map((row) => row.factor)).sort(byFactor);
  }

  /**
   * A class's VaR or ES. For `ALL` it is a joint model's own figure, or else the classes added
   * up; undefined when one of them is missing, since a total that lacks a part is no total.
   */
  total(
    riskClass: ClassOrAll,
    method: VarMethod,
    measure: 'var' | 'es' = 'var',
    days = HORIZON_DAYS,
  ): number | undefined {
    if (riskClass !== ALL || isJoint(method)) {
      return this.of(riskClass, ALL, method, days)?.[measure] ?? undefined;
    }
    if (![...this.classes.values()].every((finished) => finished.includes(method)))
      return undefined;
    const parts = [...this.classes.keys()]
      .map((name) => this.total(name, method, measure, days))
      .filter((part) => part !== undefined);
    return parts.length > 0 ? sum(parts) : undefined;
  }

  /** Whether a total of this month and one of the other are made of the same classes. */
  comparableWith(other: Figures): boolean {
    return [...this.classes.keys()].sort().join() === [...other.classes.keys()].sort().join();
  }
}
