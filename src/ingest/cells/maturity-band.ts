import { type Cell, textOf } from '../grid/sheet';
import { plain } from './label';

/** The edges of the Basel bands for coupons below 3%, in months and then in years. */
const EDGES = '1 3 6 12 1.9 2.8 3.6 4.3 5.7 7.3 9.3 10.6 12 20'.split(' ');

export const BAND_COUNT = 15;

const bandsByEdges = new Map([
  ...EDGES.slice(1).map((edge, i): [string, number] => [`${EDGES[i]} ${edge}`, i + 2]),
  ...Object.entries({ '1': 1, '0 1': 1, '6 1': 4, '1 1.9': 5, '20': 15 }),
]);

/** The band, 1 to 15, of a low-coupon label in any language: `超過1年而在1.9年以內`, `1-1.9y`. */
export function bandOfLabel(cell: Cell | undefined): number | undefined {
  if (cell?.type !== 'text') return undefined;
  const text = plain(textOf(cell));
  const edges = text.match(/\d+(?:[.,]\d+)?/g)?.map((edge) => Number(edge.replace(',', '.')));
  return /[月年my]/i.test(text) ? bandsByEdges.get(edges?.join(' ') ?? '') : undefined;
}

function labelsOf(yearEdges: readonly (string | number)[]): string[] {
  return [
    '1個月以內',
    ...[1, 2, 3].map((i) => `超過${EDGES[i - 1]}個月而在${EDGES[i]}個月以內`),
    ...yearEdges.map((edge, i) => `超過${i === 0 ? 1 : yearEdges[i - 1]}年而在${edge}年以內`),
    '20年以上',
  ];
}

/** The bands' labels in the department's workbook. */
export const lowCouponLabels = labelsOf(EDGES.slice(4));
export const highCouponLabels = labelsOf([2, 3, 4, 5, 7, 10, 15, 20]);
