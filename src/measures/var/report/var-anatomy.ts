import { ALL } from '../../../engine/codes';
import { sumOf } from '../../../engine/numerics/moments';
import { byFactor, factorHeading } from '../../../publish/names';
import { labels, numbers, sentences, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import type { Results } from '../../../publish/reading/results';
import { factorName } from '../../../vocabulary/factors';
import { AMOUNT, SHARE, shareOf, signed } from '../../../vocabulary/formats';
import { className, type RiskClass } from '../../../vocabulary/risk-classes';
import { en, say, zh } from '../../../vocabulary/text';
import { about, levelAndHorizon } from './basis';
import { figuresOf } from './figures';

/** The multivariate VaR is below the univariate sum for two reasons, and only one is diversification. */
export function univariateToMultivariate(results: Results, riskClass: RiskClass): Content {
  const figures = figuresOf(results);
  const summed = figures.total(riskClass, 'univariate');
  const joint = figures.total(riskClass, 'multivariate');
  if (!summed || joint === undefined) return undefined;
  const alone = sumOf(
    figures.factors(riskClass),
    (factor) => figures.of(riskClass, factor, 'multivariate')?.var ?? 0,
  );
  const name = className(riskClass);
  return tableOf(
    [
      [say('Univariate VaRs, added up', '單變量 VaR 之和'), summed],
      [
        say(
          "The joint model's distribution and means in place of each factor's own",
          '各因子改用多變量模型的分配與平均數',
        ),
        alone - summed,
      ],
      [say('Correlation between the factors', '因子之間的相關性'), joint - alone],
    ] as const,
    {
      title: say(
        en`${name}: from the univariate to the multivariate VaR`,
        zh`${name}：單變量與多變量 VaR 的差異`,
      ),
      basis: levelAndHorizon(results.run.settings.confidence),
      totals: [[say('Multivariate VaR', '多變量 VaR'), joint]],
      columns: [
        sentences(say('Step', '項目'), ([step]) => step),
        numbers('VaR', AMOUNT, ([, amount]) => amount),
      ],
    },
  );
}

export function driftTable(results: Results, riskClass: RiskClass): Content {
  const { rows, run } = results;
  const figures = figuresOf(results);
  const own = about(rows.var_drift, riskClass).sort((a, b) => byFactor(a.factor, b.factor));
  const [name, total] = [className(riskClass), figures.total(riskClass, 'univariate')];
  return tableOf<{ factor: string; var: number; drift: number }>(own, {
    title: say(
      en`${name}: how much of the univariate VaR is drift`,
      zh`${name}：單變量 VaR 中屬於預期變動的部分`,
    ),
    basis: levelAndHorizon(run.settings.confidence),
    totals:
      total === undefined
        ? []
        : [{ factor: ALL, var: total, drift: sumOf(own, (row) => row.drift) }],
    columns: [
      labels(factorHeading(riskClass), (row) => factorName(row.factor)),
      numbers('VaR', AMOUNT, (row) => row.var),
      numbers(say('Drift', '預期變動'), signed(AMOUNT), (row) => row.drift),
      numbers(say('Drift', '預期變動'), signed(SHARE), (row) => shareOf(row.drift, row.var)),
    ],
    notes: [
      say(
        'Drift is the loss that the model expects. An expected gain is negative and lowers the VaR, though markets are seldom so predictable.',
        '預期變動為模型預期的損失；預期獲利以負數表示，並使 VaR 降低，惟市場走勢通常難以預測。',
      ),
    ],
  });
}
