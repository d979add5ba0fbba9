import { ALL } from '../../engine/codes';
import { sumOf } from '../../engine/numerics/moments';
import { exposureKind } from '../../ingest/dataset-kinds';
import {
  type ClassOrAll,
  isPriceClass,
  RISK_CLASSES,
  type RiskClass,
} from '../../vocabulary/risk-classes';
import { type FactorSubject, subjectCode } from '../../vocabulary/subject';
import { perRun, type RunInputs } from '../run-inputs';
import { classExposures, rateCurrencies } from './positions';
import { ratePositions } from './rate-positions';

/** A position in one currency or market, in NT$ thousands. */
export interface FactorPosition extends FactorSubject {
  /** The net position or, for rates, long + short. */
  readonly exposure: number;
  /** What is valued: the exposure alone, or for rates the 15 bands. */
  readonly amounts: readonly number[];
}

export interface BankExposures {
  readonly bank: string;
  readonly holdings: readonly FactorPosition[];
}

export function classesPresent(run: RunInputs): RiskClass[] {
  return RISK_CLASSES.filter((name) => run.input<object>(exposureKind(name)).length > 0);
}

/** That class, or for `ALL` every class that the run has. */
export function classesOf(run: RunInputs, riskClass: ClassOrAll): RiskClass[] {
  return classesPresent(run).filter((name) => riskClass === ALL || riskClass === name);
}

/** The system's portfolio in these classes, and then every bank's. */
export const portfoliosOf = perRun(
  (run: RunInputs, classes: readonly RiskClass[]): readonly BankExposures[] => {
    const byBank = new Map<string, FactorPosition[]>([[ALL, []]]);
    const hold = (bank: string, holding: FactorPosition): void => {
      if (!byBank.has(bank)) byBank.set(bank, []);
      byBank.get(bank)!.push(holding);
    };
    for (const riskClass of classes) {
      if (!isPriceClass(riskClass)) {
        for (const factor of rateCurrencies(run)) {
          for (const { bank, exposure, ladder } of ratePositions(run, factor)) {
            hold(bank, { riskClass, factor, exposure, amounts: ladder });
          }
        }
        continue;
      }
      const { factors, banks } = classExposures(run, riskClass);
      for (const { bank, amounts } of banks) {
        amounts.forEach((exposure, i) =>
          hold(bank, { riskClass, factor: factors[i], exposure, amounts: [exposure] }),
        );
      }
    }
    return [...byBank].map(([bank, holdings]) => ({ bank, holdings }));
  },
);

export function isEmpty({ amounts }: FactorPosition): boolean {
  return amounts.every((amount) => amount === 0);
}

/** The holdings in one class, or for `ALL` every one. */
export function heldIn(
  holdings: readonly FactorPosition[],
  riskClass: ClassOrAll,
): FactorPosition[] {
  return holdings.filter((held) => riskClass === ALL || held.riskClass === riskClass);
}

/** The codes, such as `fx/USD`, of the factors in which any of these banks has a position. */
export function heldFactors(banks: readonly BankExposures[]): Set<string> {
  return new Set(
    banks.flatMap(({ holdings }) => holdings.filter((one) => !isEmpty(one)).map(subjectCode)),
  );
}

export function totalExposure(holdings: readonly FactorPosition[]): number {
  return sumOf(holdings, (holding) => holding.exposure);
}
