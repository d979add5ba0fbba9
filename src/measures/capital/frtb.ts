import type { Row } from '../../db/rows';
import { type FrtbCharge, frtbCharge } from '../../engine/capital/frtb/frtb-charge';
import { type FrtbRules, indexBucket } from '../../engine/capital/frtb/rules';
import type { FrtbSensitivity } from '../../engine/capital/frtb/sensitivities';
import { ALL, GOLD, HOME_CURRENCY } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { BAND_YEARS } from '../../engine/rates/maturity-bands';
import { type Note, note, raised } from '../../vocabulary/notes';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { type BankPortfolio, isEmpty } from '../../portfolios/exposures/bank-exposures';
import { placeOf, type RiskFactor, sensitivitiesOf } from '../../portfolios/risk-factors';

export interface FrtbInput {
  readonly portfolios: readonly BankPortfolio[];
  /** The joint model's, for the yield of each band. */
  readonly factors: readonly RiskFactor[];
}

/** A market's net is taken as its index. Gold is a commodity, and is left out. */
function deltas(
  { holdings }: BankPortfolio,
  factors: readonly RiskFactor[],
  rules: FrtbRules,
): FrtbSensitivity[] {
  return holdings
    .filter((holding) => !isEmpty(holding))
    .flatMap((holding): FrtbSensitivity[] => {
      const { riskClass, factor, amounts } = holding;
      const delta = {
        riskClass,
        measure: 'delta',
        bucket: factor,
        sensitivity: amounts[0],
      } as const;
      if (riskClass === 'equity')
        return [{ ...delta, bucket: indexBucket(factor, rules), name: factor }];
      if (riskClass === 'fx') return [GOLD, HOME_CURRENCY].includes(factor) ? [] : [delta];
      const losses = sensitivitiesOf(factors, [holding]).slice(placeOf(factors, holding));
      return BAND_YEARS.map((tenor, band) => ({ ...delta, tenor, sensitivity: -losses[band] }));
    });
}

/**
 * Each bank's charge under its own worst correlation case. The system's is the banks' added up, and
 * takes its reported total only for a class that lists no bank.
 */
export function frtbCharges(
  { portfolios, factors }: FrtbInput,
  rules: FrtbRules,
): {
  charges: Pick<Row<'capital_working'>, 'bank' | 'risk_class' | 'approach' | 'charge'>[];
  working: Row<'frtb_working'>[];
  notes: Note[];
} {
  const [system, ...banks] = portfolios;
  const listed = new Set(banks.flatMap(({ holdings }) => holdings.map((one) => one.riskClass)));
  const unlisted = {
    ...system,
    holdings: system.holdings.filter((one) => !listed.has(one.riskClass)),
  };
  const charged = [unlisted, ...banks]
    .filter(({ holdings }) => holdings.length > 0)
    .map((portfolio): [BankPortfolio, FrtbCharge] => [
      portfolio,
      frtbCharge(deltas(portfolio, factors, rules), HOME_CURRENCY, rules),
    ]);

  const charges = charged.flatMap(([{ bank, holdings }, { byClass }]) =>
    [...new Set<RiskClass>(holdings.map((one) => one.riskClass))].flatMap((risk_class) =>
      [...new Set([ALL, bank])].map((owner) => ({
        bank: owner,
        risk_class,
        approach: 'frtb' as const,
        charge: byClass[risk_class] ?? 0,
      })),
    ),
  );
  const steps = charged.flatMap(([{ bank }, { working, correlations: binding }]) =>
    working.map(({ correlations, riskClass, measure, bucket, weightedSum, charge }) => ({
      bank,
      correlations,
      binding: correlations === binding,
      risk_class: riskClass,
      measure,
      bucket,
      weighted_sum: weightedSum,
      charge,
    })),
  );
  const alike = groupBy(steps, (row) => `${row.correlations} ${row.risk_class} ${row.bucket}`);
  const addedUp = [...alike.values()].map((own) => ({
    ...own[0],
    bank: ALL,
    binding: charged.length === 1 && own[0].binding,
    weighted_sum: sumOf(own, (row) => row.weighted_sum),
    charge: sumOf(own, (row) => row.charge),
  }));
  const holdsGold = portfolios.some(({ holdings }) => holdings.some((one) => one.factor === GOLD));
  return {
    charges,
    working: [...addedUp, ...steps.filter(({ bank }) => bank !== ALL)],
    notes: raised(note('frtb_left_out'), holdsGold && note('frtb_gold')),
  };
}
