import type { Row } from '../../db/rows';
import { type FrtbRules, indexBucket } from '../../engine/capital/frtb/rules';
import { currencyPlace, type FrtbSensitivity } from '../../engine/capital/frtb/sensitivities';
import { ALL, GOLD, HOME_CURRENCY } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { BAND_YEARS } from '../../engine/rates/maturity-bands';
import { type BankExposures, isEmpty } from '../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import { placeOf, type RiskFactor } from '../../portfolios/risk-factor';
import { type Note, raised } from '../../vocabulary/note';
import { type ChargeLine, type ChargeRules, frtb } from './charges';
import { note } from './notes';

export interface FrtbInput {
  readonly portfolios: readonly BankExposures[];
  /** The joint model's, for the yield of each band. */
  readonly factors: readonly RiskFactor[];
}

/** A market's net is taken as its index.  */
function deltas(
  { holdings }: BankExposures,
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
      if (riskClass === 'fx')
        return factor === HOME_CURRENCY ? [] : [{ ...delta, ...currencyPlace(factor) }];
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
  rules: ChargeRules,
): { lines: ChargeLine[]; working: Row<'frtb_working'>[]; notes: Note[] } {
  const [system, ...banks] = portfolios;
  const listed = new Set(banks.flatMap(({ holdings }) => holdings.map((one) => one.riskClass)));
  const unlisted = {
    ...system,
    holdings: system.holdings.filter((one) => !listed.has(one.riskClass)),
  };
  const charged = [unlisted, ...banks]
    .filter(({ holdings }) => holdings.length > 0)
    .map((one) => ({ ...one, ...frtb(one.bank, deltas(one, factors, rules.frtb), rules) }));

  const lines = charged.flatMap(({ bank, holdings, lines: own }) =>
    [...new Set(holdings.map((one) => one.riskClass))].flatMap((risk_class) =>
      [...new Set([ALL, bank])].map((owner) => ({
        bank: owner,
        risk_class,
        approach: 'frtb' as const,
        charge: sumOf(own, (line) => (line.risk_class === risk_class ? line.charge : 0)),
      })),
    ),
  );
  const steps = charged.flatMap(({ working }) => working);
  const alike = groupBy(steps, (row) => `${row.correlations} ${row.risk_class} ${row.bucket}`);
  const addedUp = [...alike.values()].map((own) => ({
    ...own[0],
    bank: ALL,
    binding: charged.length === 1 && own[0].binding,
    weighted_sum: sumOf(own, (row) => row.weighted_sum),
    charge: sumOf(own, (row) => row.charge),
  }));
  const holdsGold = portfolios.some(({ holdings }) =>
    holdings.some((one) => one.factor === GOLD && !isEmpty(one)),
  );
  return {
    lines,
    working: [...addedUp, ...steps.filter(({ bank }) => bank !== ALL)],
    notes: raised(note('frtb_left_out'), holdsGold && note('frtb_gold')),
  };
}
