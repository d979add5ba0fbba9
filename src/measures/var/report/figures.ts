import type { VarMethod, ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { sum } from '../../../engine/numerics/moments';
import { byFactor } from '../../../publish/names';
import { distinct } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import { isDone, type Run } from '../../../publish/reading/run';
import { isJoint } from '../../../vocabulary/methods';
import type { ClassOrAll } from '../../../vocabulary/risk-classes';
import { subjectCode, wholeClass } from '../../../vocabulary/subject';

/** The horizon of the central bank's tables, and of the report's unless they say otherwise. */
export const HORIZON_DAYS = 10;

/** The VaR figures of one bank, or of the system, in one month. */
export class Figures {
  #byFactor: ReadonlyMap<string, ViewRow<'var'>[]> | undefined;

  constructor(
    private readonly rows: readonly ViewRow<'var'>[],
    private readonly run: Run,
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
   * A class's 10-day VaR. For `ALL` it is a joint model's own figure, or else the classes added up,
   * and undefined if any class is unfinished.
   */
  total(riskClass: ClassOrAll, method: VarMethod): number | undefined {
    if (riskClass !== ALL || isJoint(method)) return this.of(riskClass, ALL, method)?.var;
    const stage = method === 'multivariate' ? 'var' : 'total';
    if (!this.run.classes.every((name) => isDone(this.run, stage, subjectCode(wholeClass(name)))))
      return undefined;
    const parts = this.run.classes
      .map((name) => this.total(name, method))
      .filter((part) => part !== undefined);
    return parts.length > 0 ? sum(parts) : undefined;
  }
}

/** Many sections look figures up, so the index of a page's rows is made once. */
const indexed = new WeakMap<object, Figures>();

export function figuresOf({ rows, run }: Results): Figures {
  if (!indexed.has(rows.var)) indexed.set(rows.var, new Figures(rows.var, run));
  return indexed.get(rows.var)!;
}
