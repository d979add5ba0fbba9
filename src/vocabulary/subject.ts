import { ALL } from '../engine/codes';
import { type ClassOrAll, isRiskClass, type RiskClass } from './risk-classes';

/** One currency or market of a class, or with factor `ALL` the whole class. */
export interface FactorSubject<Class extends ClassOrAll = RiskClass> {
  readonly riskClass: Class;
  readonly factor: string;
}

/** A ledger is something that a bank reports beside its monthly exposures: its trading book or its loans. */
const LEDGERS = ['book', 'loans'] as const;
export type Ledger = (typeof LEDGERS)[number];

/** One bank's trading book or loans, or with bank `ALL` those of every bank. */
export interface LedgerSubject {
  readonly ledger: Ledger;
  readonly bank: string;
}

/** What a task or a note is about. */
export type Subject = FactorSubject<ClassOrAll> | LedgerSubject;

export function wholeClass<Class extends ClassOrAll>(riskClass: Class): FactorSubject<Class> {
  return { riskClass, factor: ALL };
}

export type MonthSubject = FactorSubject<typeof ALL>;
export const WHOLE_MONTH: MonthSubject = wholeClass(ALL);

export function isLedger(name: string): name is Ledger {
  return LEDGERS.some((ledger) => ledger === name);
}

export function subjectParts(subject: Subject): [area: ClassOrAll | Ledger, name: string] {
  return 'ledger' in subject ? [subject.ledger, subject.bank] : [subject.riskClass, subject.factor];
}

/** As it is stored and as operators type it: `fx/JPY`, `fx/ALL`, `book/SB1` or `ALL`. */
export function subjectCode(subject: Subject): string {
  const [area, name] = subjectParts(subject);
  return area === ALL ? ALL : `${area}/${name}`;
}

export function parseSubject(code: string): Subject {
  if (code === ALL) return WHOLE_MONTH;
  const [, area = '', name] = /^(\w+)\/(.+)$/s.exec(code) ?? [];
  if (isRiskClass(area)) return { riskClass: area, factor: name };
  if (isLedger(area)) return { ledger: area, bank: name };
  throw new Error(`"${code}" is not the subject of any task.`);
}
