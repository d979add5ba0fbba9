import type { Sql } from '../../db/database';
import { RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import type { HeldRow } from '../dataset';
import { exposureKind } from '../dataset-kinds';
import { heldFactors } from '../quality/series-faults';
import { chooseInputs } from './choose-inputs';
import { filedMonths, readFileLog } from './file-log';
import { readSelections } from './read-selections';

/** What the banks hold in each class, by its latest stored returns. A class that has none is left out. */
export async function lastHeldFactors(
  sql: Sql,
  carryForwardMonths: number,
): Promise<Map<RiskClass, Set<string>>> {
  const log = await readFileLog(sql);
  const held = new Map<RiskClass, Set<string>>();
  for (const riskClass of RISK_CLASSES) {
    const kind = exposureKind(riskClass);
    const month = filedMonths(log.filter((one) => one.kind === kind)).at(-1);
    if (!month) continue;
    const { inputs } = chooseInputs(log, month, { carryForwardMonths });
    held.set(riskClass, new Set(heldFactors(await readSelections<HeldRow>(sql, kind, inputs))));
  }
  return held;
}
