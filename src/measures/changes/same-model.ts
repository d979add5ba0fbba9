import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import type { RunInputs } from '../../portfolios/run-inputs';
import { isJoint } from '../../vocabulary/methods';

type Month = readonly [run: RunInputs, vars: readonly Row<'var'>[]];

/** The settings under these keys are records keyed by factor. */
const BY_FACTOR = ['factors', 'currencies', 'proxies'];

export function modelKey({ factor, method }: Pick<Row<'var'>, 'factor' | 'method'>): string {
  return `${method} ${factor}`;
}

/** For each of the system's VaRs in one class, the model behind it and the settings that bear on it. */
function modelsOf([{ settings }, vars]: Month): Map<string, string> {
  const own = vars.filter(({ bank }) => bank === ALL);
  const margins = own.flatMap(({ method, model }) => (method === 'univariate' ? model : [])).sort();
  return new Map(
    own.map((row) => {
      const { method, model, factor, risk_class: riskClass } = row;
      const isJointFit = method === 'multivariate';
      const basis = [
        [model, settings.confidence, settings.historyMonths, isJointFit && margins],
        isJoint(method) || riskClass === ALL ? settings.challenger : settings[riskClass],
      ];
      const bearing = (key: string, value: Record<string, unknown>): unknown => {
        if (isJointFit) return value;
        return key === 'correlation' ? undefined : BY_FACTOR.includes(key) ? value[factor] : value;
      };
      return [modelKey(row), JSON.stringify(basis, bearing)];
    }),
  );
}

/** The `modelKey`s of the VaRs whose model and settings are the same in both months. */
export function withSameModel(before: Month, now: Month): string[] {
  const earlier = modelsOf(before);
  return [...modelsOf(now)].flatMap(([key, model]) => (earlier.get(key) === model ? key : []));
}
