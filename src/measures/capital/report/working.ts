import type { ViewRow } from '../../../db/rows';
import { AMOUNT, SHARE } from '../../../vocabulary/formats';
import { glossary, say } from '../../../vocabulary/text';
import { type ColumnOf, labels, numbers } from '../../../publish/page/columns';

type Step = Omit<ViewRow<'book_capital_working'>, 'asset_class'>;

const STEPS = {
  within_band: say('Matched in a band', '同時間帶沖抵'),
  within_zone: say('Matched in a zone', '同區沖抵'),
  between_zones: say('Matched between zones', '跨區沖抵'),
  net_position: say('Net position', '淨部位'),
  general_risk: say('General risk', '一般市場風險'),
  specific_risk: say('Specific risk', '個別風險'),
  open_position: say('Open position', '淨未平倉部位'),
  gold: say('Gold', '黃金'),
  gamma: say('Gamma', 'Gamma 風險'),
  vega: say('Vega', 'Vega 風險'),
  scaling: say('Scaled', '乘以調整係數'),
  mean_var: say('Mean VaR', '平均 VaR'),
  latest_var: say('Last VaR, beyond that', '最近 VaR 超出部分'),
  mean_stressed_var: say('Mean stressed VaR', '平均壓力風險值'),
  latest_stressed_var: say('Last stressed VaR, beyond that', '最近壓力風險值超出部分'),
};

const stepName = glossary<string>(STEPS);
const partName = glossary<string>({
  government: say('Government', '政府'),
  qualifying: say('Qualifying', '合格'),
  other: say('Other', '其他'),
});

export function byStep(a: Step, b: Step): number {
  const order = Object.keys(STEPS);
  return (
    order.indexOf(a.step) - order.indexOf(b.step) ||
    parseInt(a.part ?? '') - parseInt(b.part ?? '') ||
    0
  );
}

/** The steps of a standardised charge, for the monthly totals and the trading book alike. */
export const WORKING_COLUMNS: readonly ColumnOf<Step>[] = [
  labels(say('Step', '步驟'), (row) => stepName(row.step)),
  labels(say('Band or zone', '時間帶或區'), (row) =>
    row.part === null || row.step.startsWith('mean_') ? undefined : partName(row.part),
  ),
  numbers(say('Long', '長部位'), AMOUNT, (row) => row.long ?? undefined),
  numbers(say('Short', '短部位'), AMOUNT, (row) => row.short ?? undefined),
  numbers(say('Base', '計提基礎'), AMOUNT, (row) => row.base),
  numbers(say('Rate', '計提率'), { ...SHARE, digits: 2 }, (row) => row.rate),
  numbers(say('Charge', '應計提資本'), AMOUNT, (row) => row.charge),
];
