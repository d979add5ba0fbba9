import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { sumOf } from '../../../engine/numerics/moments';
import { RISK } from '../../../publish/names';
import { labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import type { Results } from '../../../publish/reading/results';
import { AMOUNT, STATISTIC } from '../../../vocabulary/formats';
import { className, type ClassOrAll, withTotal } from '../../../vocabulary/risk-classes';
import { say } from '../../../vocabulary/text';

/** The internal-model charge of each class alone and of the whole, with every figure that it is made of. */
export function internalChargeTable({ rows, run }: Results): Content {
  const steps = rows.capital_working.filter((row) => row.approach === 'internal');
  const step = (part: ClassOrAll, name: string): ViewRow<'capital_working'> | undefined =>
    steps.find((row) => row.risk_class === part && row.step === name);
  const isCharged = (part: ClassOrAll): boolean => step(part, 'mean_var') !== undefined;
  const excess = (part: ClassOrAll): number =>
    sumOf(['latest_var', 'latest_stressed_var'], (name) => step(part, name)?.charge ?? 0);
  const parts = withTotal(run.classes).filter(isCharged);
  return tableOf<ClassOrAll>(run.classes.filter(isCharged), {
    title: say('How the internal-model charge is worked out', '內部模型法的計算'),
    basis: say(
      '99%, 10 days. Charge = multiplier × (mean VaR + stressed VaR), plus any excess of a latest figure over its term',
      '99%、10 日。應計提資本＝乘數 ×（平均 VaR＋壓力風險值），最近一期數字超過該項者另加計其差額',
    ),
    totals: parts.filter((part) => part === ALL),
    columns: [
      labels(RISK, className),
      numbers(say('Mean VaR', '平均 VaR'), AMOUNT, (part) => step(part, 'mean_var')?.base),
      numbers(
        say('Stressed VaR', '壓力風險值'),
        AMOUNT,
        (part) => step(part, 'mean_stressed_var')?.base,
      ),
      numbers(
        say('Multiplier', '乘數'),
        { ...STATISTIC, digits: 2 },
        (part) => step(part, 'mean_var')?.rate,
      ),
      parts.some((part) => excess(part) > 0) && numbers(say('Excess', '差額'), AMOUNT, excess),
      numbers(
        say('Charge', '應計提資本'),
        AMOUNT,
        (part) =>
          rows.capital.find((row) => row.approach === 'internal' && row.risk_class === part)
            ?.charge,
      ),
    ],
    notes: [
      isCharged(ALL) &&
        parts.length > 2 &&
        say(
          'Each class is charged as if it were held alone. The whole portfolio has its own VaR, stressed VaR and multiplier.',
          '各風險類別為單獨持有時的數字；整體部位另有其 VaR、壓力風險值與乘數。',
        ),
    ],
  });
}
