import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { bandName, factorName, subjectName } from '../../../vocabulary/factors';
import { AMOUNT, PERCENT, SHARE, shareOf } from '../../../vocabulary/formats';
import { isJoint, type JointMethod } from '../../../vocabulary/methods';
import { className, type ClassOrAll, classRank } from '../../../vocabulary/risk-classes';
import {
  DOT,
  en,
  glossary,
  joined,
  say,
  type Text,
  type Words,
  zh,
} from '../../../vocabulary/text';
import { barChart } from '../../../publish/charts/bar-chart';
import { byFactor, EXPOSURE, methodName } from '../../../publish/names';
import { type ColumnOf, labels, numbers, sentences, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold, paragraph, sideBySide } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import { descending } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import { isQueried } from '../../../publish/sections/bank-links';
import { QUERIED } from '../../../vocabulary/queries';
import { about, basisOf } from '../../var/report/basis';
import { parameterTable } from '../../models/report/models';

const BARS_SHOWN = 8;

type Parts = Pick<
  ViewRow<'contributions'>,
  'exposure' | 'individual_var' | 'marginal_var' | 'component_var' | 'incremental_var'
>;

export const PART_COLUMNS: readonly ColumnOf<Parts>[] = [
  numbers(EXPOSURE, AMOUNT, (row) => row.exposure),
  numbers(say('Individual VaR', '個別 VaR'), AMOUNT, (row) => row.individual_var),
  numbers(
    say('Marginal VaR', '邊際 VaR'),
    { ...PERCENT, digits: 2, unit: say('% of added exposure', '占新增曝險 %') },
    (row) => row.marginal_var,
  ),
  numbers(say('Incremental VaR', '增額 VaR'), AMOUNT, (row) => row.incremental_var),
  numbers(say('Component VaR', '成份 VaR'), AMOUNT, (row) => row.component_var),
];

export function partName({ run }: Results, row: ViewRow<'contributions'>): Words {
  if (row.part_bank !== null)
    return joined([row.part_bank, isQueried(run, row.part_bank) && QUERIED], '');
  if (row.dimension === 'bank') return say('Banks not listed', '未列示的銀行');
  if (row.band === null) return subjectName(row.part_class ?? row.risk_class, row.factor ?? ALL);
  return joined([row.factor && factorName(row.factor), bandName(row.band)], ' ');
}

/** The method whose VaR is split: the daily model if it gives the headline, and otherwise the challenger. */
const splitMethod = ({ run }: Results): JointMethod =>
  isJoint(run.lead) ? run.lead : 'challenger';

/** The parts of a VaR, the largest first. */
export function partsOf(
  results: Results,
  riskClass: ClassOrAll,
  dimension: ViewRow<'contributions'>['dimension'],
): ViewRow<'contributions'>[] {
  const own = results.rows.contributions.filter(
    (row) =>
      row.method === splitMethod(results) &&
      row.risk_class === riskClass &&
      row.dimension === dimension,
  );
  return descending(own, (row) => row.component_var);
}

const splitName = glossary({
  factor: say('between currencies or markets', '幣別或市場之間'),
  class: say('between classes', '風險類別之間'),
  bank: say('between banks', '銀行之間'),
});

function diversification(results: Results): Content {
  const rank = (row: ViewRow<'diversification'>): number =>
    10 * ['factor', 'class', 'bank'].indexOf(row.dimension) + classRank(row.risk_class);
  return tableOf(
    results.rows.diversification
      .filter((row) => row.method === splitMethod(results) && row.undiversified_var > 0)
      .sort((a, b) => rank(a) - rank(b)),
    {
      title: say('Diversification', '風險分散效果'),
      basis: basisOf(results, splitMethod(results)),
      columns: [
        sentences(say('Within and between', '範圍'), (row) =>
          joined([className(row.risk_class), splitName(row.dimension)], say(', ', '：')),
        ),
        numbers(say('Sum of the parts', '個別 VaR 之和'), AMOUNT, (row) => row.undiversified_var),
        numbers(say('VaR together', '組合 VaR'), AMOUNT, (row) => row.var),
        numbers(say('Benefit', '分散效果'), AMOUNT, (row) => row.benefit),
        numbers(say('Benefit', '分散效果'), SHARE, (row) =>
          shareOf(row.benefit, row.undiversified_var),
        ),
      ],
    },
  );
}

export function contributions(results: Results): Section {
  const { run, rows, bank } = results;
  const basis = basisOf(results, splitMethod(results));
  const table = (title: Text, rows: readonly ViewRow<'contributions'>[]): Content =>
    tableOf(rows, {
      title,
      basis,
      columns: [
        labels(say('Part', '項目'), (row) => partName(results, row)),
        ...PART_COLUMNS,
        numbers(say('Share', '占比'), SHARE, (row) => row.share),
      ],
    });
  const chart = (title: Text, rows: readonly ViewRow<'contributions'>[]): Content => {
    const largest = descending(rows, (row) => Math.abs(row.component_var)).slice(0, BARS_SHOWN);
    return barChart(
      {
        title,
        basis: joined([say('Component VaR', '成份 VaR'), basis], DOT),
        format: AMOUNT,
        groups: descending(largest, (row) => row.component_var).map((row) => ({
          label: partName(results, row),
          values: [row.component_var],
        })),
      },
      results.unit,
    );
  };
  const byFactors = run.classes.map((riskClass) => {
    const name = className(riskClass);
    return table(
      say(en`${name} alone, by factor`, zh`${name}風險：各因子的貢獻`),
      partsOf(results, riskClass, 'factor'),
    );
  });
  const bands = partsOf(results, 'rates', 'band').sort(
    (a, b) => byFactor(a.factor ?? '', b.factor ?? '') || Number(a.band) - Number(b.band),
  );
  const challenger = about(rows.parameters, ALL);
  return {
    id: 'sources',
    title: say('Where the risk comes from', '風險來源'),
    body: rows.contributions.length > 0 && [
      paragraph(
        say(
          en`These figures split the VaR of the ${splitMethod(results)} model, which takes all the classes together. Components add up to the whole, and a hedge's is negative. Individual VaR is a part held alone; incremental VaR is what selling it would save.`,
          zh`本節分解${methodName(splitMethod(results))}的 VaR，該模型同時涵蓋各風險類別。成份 VaR 相加等於整體 VaR，具避險效果者為負值；個別 VaR 是單獨持有該項的風險；增額 VaR 是出清該項可減少的風險。`,
        ),
      ),
      sideBySide(
        chart(say('Largest factors', '貢獻最大的風險因子'), partsOf(results, ALL, 'factor')),
        chart(
          say("Largest banks in the system's VaR", '對全體 VaR 貢獻最大的銀行'),
          partsOf(results, ALL, 'bank'),
        ),
      ),
      fold(
        say('By risk class, and diversification', '依風險類別與風險分散效果'),
        table(say('By risk class', '各風險類別的貢獻'), partsOf(results, ALL, 'class')),
        diversification(results),
      ),
      fold(
        say('By currency and market', '依幣別與市場'),
        table(
          say('All classes together, by factor', '全部風險：各因子的貢獻'),
          partsOf(results, ALL, 'factor'),
        ),
        byFactors,
      ),
      fold(
        say('By maturity band', '依時間帶'),
        table(say('Interest rates by maturity band', '利率風險：各時間帶的貢獻'), bands),
      ),
      fold(
        say('By bank', '依銀行'),
        table(
          say("Each bank's share of the system's VaR", '各銀行對全體 VaR 的貢獻'),
          partsOf(results, ALL, 'bank'),
        ),
      ),
      bank === ALL &&
        fold(
          say("The challenger's parameters", '挑戰者模型的參數'),
          sideBySide(
            parameterTable(
              say('Challenger', '挑戰者模型'),
              challenger.at(0)?.model ?? '',
              challenger,
            ),
          ),
        ),
    ],
  };
}
