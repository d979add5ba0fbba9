import type { VarMethod, ViewRow } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { sum } from '../../engine/numerics/moments';
import { isJoint } from '../../vocabulary/methods';
import type { ClassOrAll, RiskClass } from '../../vocabulary/risk-classes';
import { byFactor } from '../names';
import { distinct } from './lists';

/** The horizon of the paper's tables, and of the report's unless they say otherwise. */
export const HORIZON_DAYS = 10;

function keyOf(riskClass: ClassOrAll, factor: string, method: VarMethod, days: number): string {
  return `${riskClass} ${method} ${days} ${factor}`;
}

/** The VaR figures of one bank, or of the system, in one month. */
export class Figures {
  private readonly byKey: ReadonlyMap<string, ViewRow<'var'>>;

  /** `classes` are those of the month, each with the methods whose total for it was finished. */
  constructor(
    readonly rows: readonly ViewRow<'var'>[],
    private readonly classes: ReadonlyMap<RiskClass, readonly VarMethod[]>,
  ) {
    this.byKey = new Map(
      rows.map((row) => [keyOf(row.risk_class, row.factor, row.method, row.horizon_days), row]),
    );
  }

  of(
    riskClass: ClassOrAll,
    factor: string,
    method: VarMethod,
    days = HORIZON_DAYS,
  ): ViewRow<'var'> | undefined {
    return this.byKey.get(keyOf(riskClass, factor, method, days));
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
