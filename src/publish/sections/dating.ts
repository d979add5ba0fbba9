import { addMonths } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { longMonth, shortMonth } from '../../vocabulary/formats';
import type { ClassOrAll } from '../../vocabulary/risk-classes';
import { en, inLanguage, say, type Text, type Words, zh } from '../../vocabulary/text';
import type { Run } from '../reading/run';

/** The month with which the run is compared: "last month", or its name when months were skipped. */
export function monthBefore({ month, previous }: Run): Text {
  return !previous || previous.month === addMonths(month, -1)
    ? say('last month', '上月')
    : longMonth(previous.month);
}

/** "positions of 2023-03", if some were carried forward. */
export function positionsDate(
  run: Run,
  bank: string,
  riskClass: ClassOrAll = ALL,
): Text | undefined {
  const oldest = run.carried.find(
    (row) => row.bank === bank && (riskClass === ALL || row.risk_class === riskClass),
  );
  if (!oldest) return undefined;
  const month = shortMonth(oldest.positions_as_of);
  return bank === ALL || riskClass === ALL
    ? say(en`with positions of ${month}`, zh`含${month}的部位`)
    : say(en`positions of ${month}`, zh`${month}的部位`);
}

/** A row's name, followed by the date of its positions if they were carried forward. */
export function dated(name: Words, date: Text | undefined): Words {
  return date ? say(en`${name} (${date})`, `${inLanguage(name, 'zh')}（${date.zh}）`) : name;
}
