import { sumOf } from '../../../engine/numerics/moments';
import { en, say, zh } from '../../../vocabulary/text';
import { FEWEST_PEERS, isListed, type Listed, ownFundsCase, type Table } from '../cases';
import { quantile, sizeOf, timesApart } from '../figures';
import { type Context, multiple, onAnyReturn, type Suspicion } from './rule';

type Yardstick = (one: Listed) => number;

const sizeIn = ({ table, amounts }: Listed): number => sizeOf(table.figures, amounts);
const classesOf = ({ ofBank }: Listed): Listed[] =>
  ofBank.filter(isListed).filter((own) => own.table.riskClass !== null && sizeIn(own) > 0);

const byOwnFunds: Yardstick = (one) => ownFundsCase(one)?.amounts[0] ?? 0;
const byOtherClasses: Yardstick = (one) =>
  sumOf(classesOf(one), (own) => (own === one ? 0 : sizeIn(own)));

/** Margins beyond the quartiles: for a size that is ordinary, and for one that is possible. */
const [NEAR, POSSIBLE] = [2, 3];

type Quartiles = readonly [lower: number, median: number, upper: number];

const known = new WeakMap<Table, Map<Yardstick, Quartiles | undefined>>();

/** The quartiles of the banks' sizes over the yardstick. Undefined if too few banks have both. */
function quartilesOf(table: Table, yardstick: Yardstick): Quartiles | undefined {
  const own = known.get(table) ?? new Map<Yardstick, Quartiles | undefined>();
  known.set(table, own);
  if (!own.has(yardstick)) {
    const ratios = table.cases
      .filter(isListed)
      .map((one) => sizeIn(one) / yardstick(one))
      .filter((ratio) => ratio > 0 && ratio < Infinity);
    const [lower, median, upper] = [0.25, 0.5, 0.75].map((share) => quantile(ratios, share)!);
    own.set(yardstick, ratios.length < FEWEST_PEERS ? undefined : [lower, median, upper]);
  }
  return own.get(yardstick);
}

/** If a size is far outside the other banks', how many times the median's it is. */
function outlying(one: Listed, yardstick: Yardstick, { limits }: Context): number | undefined {
  const [quartiles, ratio] = [quartilesOf(one.table, yardstick), sizeIn(one) / yardstick(one)];
  if (!quartiles || ratio === 0 || !Number.isFinite(ratio)) return undefined;
  const [lower, median, upper] = quartiles;
  // Many banks hold next to no shares, so no equity position is too small.
  const isLow = one.table.riskClass !== 'equity' && ratio < lower / limits.peers.below;
  return isLow || ratio > upper * limits.peers.above ? ratio / median : undefined;
}

/** Whether a size is within `margin` times of the quartiles, for this bank's own funds. */
function suits(size: number, bank: Listed, margin: number): boolean {
  const [lower, , upper] = quartilesOf(bank.table, byOwnFunds)!;
  const ratio = size / byOwnFunds(bank);
  return ratio >= lower / margin && ratio <= upper * margin;
}

/** The banks with no past whose figures would suit this one, and which its figures would suit. */
function exchangeable(one: Listed, margin: number): Listed[] {
  if (!one.table.riskClass || !quartilesOf(one.table, byOwnFunds)) return [];
  return one.table.cases
    .filter(isListed)
    .filter((other) => other !== one && other.sound.length === 0)
    .filter((other) => suits(sizeIn(one), other, margin) && suits(sizeIn(other), one, margin));
}

/** With no past: one bank is far too large for its own funds and another far too small, and each would suit the other. */
export function oppositeOf(one: Listed, { limits }: Context): Listed | undefined {
  const isOdd = (own: Listed): boolean => !suits(sizeIn(own), own, limits.peers.above);
  const isMeasured = one.table.riskClass && quartilesOf(one.table, byOwnFunds);
  return isMeasured && isOdd(one) ? exchangeable(one, NEAR).find(isOdd) : undefined;
}

/** When every class is out of line with the own funds, it is these that are doubted. */
function ofOwnFunds(one: Listed, context: Context): Suspicion | undefined {
  const classes = classesOf(one).filter(({ table }) => table.riskClass !== 'equity');
  const ratios = classes.map((own) => outlying(own, byOwnFunds, context));
  const hasPast = classes.some(({ sound }) => sound.length > 0);
  if (ratios.length < (hasPast ? 1 : 2) || ratios.includes(undefined)) return undefined;
  const ratio = 1 / ratios[0]!;
  return {
    measure: ratio,
    doubted: [0],
    text: say(
      en`beside the bank's positions, they are ${multiple(ratio)} the median bank's. The own funds, or all the positions, may be in the wrong unit.`,
      zh`相對於該銀行的部位，自有資本為各銀行中位數的 ${multiple(ratio)}，自有資本或全部部位的單位可能有誤。`,
    ),
  };
}

/** A return with no past is set against the bank's own funds or its other classes, as the other banks' are. */
export const peers = onAnyReturn((one, context) => {
  if (one.sound.length > 0) return undefined;
  if (one.table.riskClass === null) return ofOwnFunds(one, context);
  const funds = ownFundsCase(one);
  const hasFunds = funds !== undefined && quartilesOf(one.table, byOwnFunds) !== undefined;
  if ((hasFunds ? [funds] : classesOf(one)).some(context.isQueried)) return undefined;
  const ratio = outlying(one, hasFunds ? byOwnFunds : byOtherClasses, context);
  if (ratio === undefined) return undefined;
  // A bank may well have a large ladder and next to no FX or shares, so its other classes show only a wrong unit.
  if (!hasFunds && timesApart(ratio, 1) < context.limits.unit) return undefined;
  const beside = hasFunds ? say('own funds', '自有資本') : say('other classes', '其他風險類別');
  const ownerInDoubt = exchangeable(one, POSSIBLE).length > 0;
  const or = ownerInDoubt
    ? say(", or the figures may be another bank's", '，或誤填了其他銀行的數字')
    : '';
  return {
    measure: ratio,
    ownerInDoubt,
    text: say(
      en`beside the bank's ${beside}, the amounts are ${multiple(ratio)} the median bank's. One or the other may be in the wrong unit${or}.`,
      zh`相對於該銀行的${beside}，金額為各銀行中位數的 ${multiple(ratio)}，兩者之一的單位可能有誤${or}。`,
    ),
  };
});
