import { type ColumnOf, labels, numbers } from '../page/columns';
import type { WorkingRow } from '../reading/book-rows';
import { AMOUNT, SHARE } from '../wording/formats';
import { glossary } from '../wording/names';
import { say } from '../wording/text';

const STEPS = {
  within_band: ['Matched in a band', '同時間帶沖抵'],
  within_zone: ['Matched in a zone', '同區沖抵'],
  between_zones: ['Matched between zones', '跨區沖抵'],
  net_position: ['Net position', '淨部位'],
  general_risk: ['General risk', '一般市場風險'],
  specific_risk: ['Specific risk', '個別風險'],
  open_position: ['Open position', '淨未平倉部位'],
  gold: ['Gold', '黃金'],
  gamma: ['Gamma', 'Gamma 風險'],
  vega: ['Vega', 'Vega 風險'],
  scaling: ['Scaled', '乘以調整係數'],
  mean_var: ['Mean VaR', '平均 VaR'],
  latest_var: ['Last VaR, beyond that', '最近 VaR 超出部分'],
} as const;

const stepName = glossary(STEPS);
const partName = glossary({
  government: ['Government', '政府'],
  qualifying: ['Qualifying', '合格'],
  other: ['Other', '其他'],
});

export function byStep(a: WorkingRow, b: WorkingRow): number {
  const order = Object.keys(STEPS);
  return (
    order.indexOf(a.step) - order.indexOf(b.step) ||
    parseInt(a.part ?? '') - parseInt(b.part ?? '') ||
    0
  );
}

/** The steps of a standardised charge, for the monthly totals and the trading book alike. */
export const WORKING_COLUMNS: readonly ColumnOf<WorkingRow>[] = [
  labels(say('Step', '步驟'), (row) => stepName(row.step)),
  labels(say('Band or zone', '時間帶或區'), (row) =>
    row.part === null || row.step === 'mean_var' ? undefined : partName(row.part),
  ),
  numbers(say('Long', '長部位'), AMOUNT, (row) => row.long ?? undefined),
  numbers(say('Short', '短部位'), AMOUNT, (row) => row.short ?? undefined),
  numbers(say('Base', '計提基礎'), AMOUNT, (row) => row.base),
  numbers(say('Rate', '計提率'), { ...SHARE, digits: 2 }, (row) => row.rate),
  numbers(say('Charge', '應計提資本'), AMOUNT, (row) => row.charge),
];
