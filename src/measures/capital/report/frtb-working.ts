import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { factorName } from '../../../vocabulary/factors';
import { AMOUNT } from '../../../vocabulary/formats';
import { className, classRank } from '../../../vocabulary/risk-classes';
import { say } from '../../../vocabulary/text';
import { byFactor, RISK } from '../../../publish/names';
import { labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';

type Step = ViewRow<'frtb_working'>;

const CASES = {
  low: say('Low correlations', '低相關'),
  medium: say('Medium', '中相關'),
  high: say('High', '高相關'),
};

const MEASURES = {
  delta: say('Delta', 'Delta'),
  vega: say('Vega', 'Vega'),
  curvature: say('Curvature', '曲度'),
};

const rankOf = ({ risk_class }: Step): number =>
  classRank(risk_class === 'commodity' ? ALL : risk_class);

/** Each bucket's charge in the three correlation cases. */
export function frtbWorking(steps: readonly Step[]): Content {
  const buckets = [
    ...groupBy(steps, (row) => `${row.risk_class} ${row.measure} ${row.bucket}`).values(),
  ];
  const order = Object.keys(MEASURES);
  buckets.sort(
    ([a], [b]) =>
      rankOf(a) - rankOf(b) ||
      order.indexOf(a.measure) - order.indexOf(b.measure) ||
      Number(a.bucket === ALL) - Number(b.bucket === ALL) ||
      Number(a.bucket) - Number(b.bucket) ||
      byFactor(a.bucket, b.bucket),
  );
  return tableOf(buckets, {
    title: say('FRTB: working', 'FRTB：計算過程'),
    basis: say('The charge of each bucket, and across them', '各風險組別及跨組別的資本需求'),
    columns: [
      labels(RISK, ([row]) =>
        row.risk_class === 'commodity' ? say('Commodity', '商品') : className(row.risk_class),
      ),
      labels(say('Measure', '風險衡量'), ([row]) => MEASURES[row.measure]),
      labels(say('Bucket', '風險組別'), ([{ bucket }]) =>
        bucket === ALL ? say('Across buckets', '跨組別') : factorName(bucket),
      ),
      ...Object.entries(CASES).map(([name, heading]) =>
        numbers(heading, AMOUNT, (own: Step[]) => {
          const row = own.find(({ correlations }) => correlations === name);
          return (
            row && { value: row.charge, mark: row.binding && row.bucket === ALL ? '◂' : undefined }
          );
        }),
      ),
    ],
    notes: [
      steps.some((row) => row.binding)
        ? say('◂ These add up to the charge.', '◂ 各項之和即為資本需求。')
        : say(
            "The banks' figures added up. Each bank is charged in its own worst case.",
            '為各銀行數字之和；各銀行分別以其最不利的相關情境計提。',
          ),
    ],
  });
}
