import type { ViewRow } from '../../../db/rows';
import { groupBy } from '../../../engine/numerics/group-by';
import { sumOf } from '../../../engine/numerics/moments';
import { bandName, factorName } from '../../../vocabulary/factors';
import { AMOUNT, type Format } from '../../../vocabulary/formats';
import { say } from '../../../vocabulary/text';
import { barChart } from '../../../publish/charts/bar-chart';
import { byFactor, GAIN_NEGATIVE, TOTAL } from '../../../publish/names';
import { type ColumnOf, labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import type { Section } from '../../../publish/page/page';
import { descending, distinct } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';

type Bands = readonly ViewRow<'rate_sensitivities'>[];

const PV01: Format = { ...AMOUNT, amount: 'fine' };
const TITLE = say('Loss for a rise of 1 bp', '利率上升 1 基點的損失');

const lossOf = (bands: Bands): number => sumOf(bands, (row) => row.pv01);

export function sensitivityChart({ rows, unit }: Results): Content {
  const currencies = [...groupBy(rows.rate_sensitivities, (row) => row.currency)];
  return barChart(
    {
      title: TITLE,
      basis: GAIN_NEGATIVE,
      format: PV01,
      groups: descending(currencies, ([, own]) => lossOf(own)).map(([currency, own]) => ({
        label: factorName(currency),
        values: [lossOf(own)],
      })),
    },
    unit,
  );
}

export function rateSensitivityTable({ rows: { rate_sensitivities: all } }: Results): Section {
  const bands = [...groupBy(all, (row) => row.band)]
    .sort(([a], [b]) => a - b)
    .map(([, own]) => own);
  const darkest = Math.max(...all.map(({ pv01 }) => Math.abs(pv01)));
  const column = (currency: string): ColumnOf<Bands> =>
    numbers(factorName(currency), PV01, (own) => {
      const held = own.filter((row) => row.currency === currency);
      const value = held.length > 0 ? lossOf(held) : null;
      return { value, heat: own === all ? 0 : (value ?? 0) / darkest };
    });
  return {
    id: 'rate-sensitivities',
    title: say('Rate risk for 1 bp', '利率敏感度'),
    body: tableOf<Bands>(bands, {
      title: TITLE,
      basis: GAIN_NEGATIVE,
      totals: [all],
      columns: [
        labels(say('Band', '時間帶'), (own) => (own === all ? TOTAL : bandName(own[0].band))),
        ...distinct(all.map((row) => row.currency))
          .sort(byFactor)
          .map(column),
        numbers(TOTAL, PV01, lossOf),
      ],
    }),
  };
}
