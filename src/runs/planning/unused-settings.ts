import { ALL } from '../../engine/codes';
import { IRRBB_SHOCKS_BP } from '../../engine/scenarios/irrbb-shocks';
import { factorOf, type HeldRow, type PriceRow, type YieldRow } from '../../ingest/dataset';
import { exposureKind, marketKind } from '../../ingest/dataset-kinds';
import type { RunInputs } from '../../portfolios/run-inputs';
import {
  forEachClass,
  isPriceClass,
  RISK_CLASSES,
  type RiskClass,
} from '../../vocabulary/risk-classes';

/** A sentence for each setting that names a factor or a bank which the month lacks. */
export function unusedSettings(run: RunInputs): string[] {
  const { month, settings } = run;
  const held = forEachClass((riskClass) => run.input<HeldRow>(exposureKind(riskClass)));
  const reported = (riskClass: RiskClass): string[] => [...new Set(held[riskClass].map(factorOf))];
  const quoted = (riskClass: RiskClass): string[] => [
    ...new Set(run.input<PriceRow | YieldRow>(marketKind(riskClass)).map(factorOf)),
  ];
  const unknown = (setting: string, named: readonly string[], known: readonly string[]): string[] =>
    named
      .filter((name) => known.length > 0 && !known.includes(name))
      .map(
        (name) =>
          `Warning: the setting ${setting} names ${name}, which ${month} does not have. It has no effect.`,
      );

  const ofClass = (riskClass: RiskClass): string[] => {
    if (held[riskClass].length === 0) return [];
    const { proxies } = settings[riskClass];
    const known = [...reported(riskClass), ...quoted(riskClass)];
    return [
      ...unknown(`${riskClass}.proxies`, Object.keys(proxies), known),
      ...(isPriceClass(riskClass)
        ? [
            ...unknown(`${riskClass}.factors`, Object.keys(settings[riskClass].factors), known),
            ...unknown(
              `${riskClass}.correlation.groups`,
              settings[riskClass].correlation.groups.flat(),
              known,
            ),
          ]
        : unknown(
            `${riskClass}.currencies`,
            Object.keys(settings[riskClass].currencies),
            reported(riskClass),
          )),
    ];
  };
  const banks = [
    ALL,
    ...new Set(Object.values(held).flatMap((rows) => rows.map(({ bank }) => bank))),
  ];
  const ownShocks = Object.keys(settings.scenarios.rateShocksBp).filter(
    (code) => !(code in IRRBB_SHOCKS_BP),
  );
  return [
    ...RISK_CLASSES.flatMap(ofClass),
    ...unknown('scenarios.rateShocksBp', ownShocks, reported('rates')),
    ...unknown('scenarios.reverse.losses', Object.keys(settings.scenarios.reverse.losses), banks),
  ];
}
