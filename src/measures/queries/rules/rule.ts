import type { QueryLimits } from '../../../settings/sections/queries';
import { digitsOf } from '../../../vocabulary/formats';
import { inputName } from '../../../vocabulary/inputs';
import { say, type Text } from '../../../vocabulary/text';
import type { Case, Listed } from '../cases';
import { type Amounts, distance, scaled } from '../figures';

/** What a rule suspects of a return. */
export interface Suspicion {
  /** For supervisors, so it may name another bank. It is shown after the bank and the kind of return. */
  readonly text: Text;
  /** The ratio, share or count that the rule found. */
  readonly measure?: number;
  /** The places of the figures in doubt, the most doubtful first. By default, the largest changes. */
  readonly doubted?: readonly number[];
  /** The figures may be another bank's. */
  readonly ownerInDoubt?: boolean;
}

export interface Context {
  readonly limits: QueryLimits;
  /** The banks that must report. Null without a register. */
  readonly due: readonly string[] | null;
  /** Whether an earlier rule has queried this return. */
  isQueried(one: Case): boolean;
  /** Whether a person has confirmed, in an earlier month, about this `measure` of this rule for the return. */
  wasConfirmed(one: Case, measure: number): boolean;
}

/** Looks at one return. A return gets one query at most, from the first rule that suspects it. */
export type Rule<Of extends Case = Case> = (one: Of, context: Context) => Suspicion | undefined;

/** Makes a rule for the returns that are there, in the tables that `applies` to. */
const ruleFor =
  (applies: (one: Case) => boolean) =>
  (rule: Rule<Listed>): Rule =>
  (one, context) =>
    one.amounts && applies(one) ? rule(one as Listed, context) : undefined;

export const onAnyReturn = ruleFor(() => true);
export const onExposures = ruleFor(({ table }) => table.riskClass !== null);
export const onOwnFunds = ruleFor(({ table }) => table.riskClass === null);

/** A move this many times the usual one is out of the ordinary. */
export const UNUSUAL = 3;
/** A distance that no ordinary month gives: every figure has changed nearly threefold. */
export const FAR = 0.25;

/**
 * Whether undoing a slip explains a return: it is far from each of the bank's last returns, and
 * `undone` is `times` nearer to the last. Gives how many times nearer. `part` narrows each return
 * to the figures that the slip concerns.
 */
export function explainedBy(
  { amounts, sound, table }: Listed,
  undone: Amounts,
  times: number,
  part = (all: Amounts): Amounts => all,
): number | undefined {
  if (sound.length === 0) return undefined;
  const from = (these: Amounts, those: Amounts): number =>
    distance(table.figures, part(these), part(scaled(those, table.drift)));
  const away = Math.min(...sound.map((then) => from(amounts, then.amounts)));
  const left = Math.max(from(undone, sound[0].amounts), table.usualMove / 2);
  const isExplained = away >= UNUSUAL * table.usualMove && away >= times * left && left < FAR;
  return isExplained ? away / left : undefined;
}

/** A number of times, with no needless digits: 1.4, 12, 1,030. */
export const howMany = (times: number): string =>
  digitsOf(times, { scale: 1, digits: times < 1.995 ? 2 : times < 9.95 ? 1 : 0 });

/** "12 times" or "1/12 of". The Chinese follows 的. */
export function multiple(ratio: number): Text {
  if (ratio >= 1) return say(`${howMany(ratio)} times`, `${howMany(ratio)} 倍`);
  const share = `${Math.round(100 * ratio)}%`;
  const part = ratio > 0.1 ? share : `1/${howMany(1 / ratio)}`;
  return say(`${part} of`, part);
}

export const nameOf = ({ table }: Case): Text => inputName(table.kind);
