import type { ViewRow } from '../../../db/rows';
import { addMonths, lastDayOf } from '../../../engine/calendar/month';
import { groupBy } from '../../../engine/numerics/group-by';
import { sum } from '../../../engine/numerics/moments';
import { yieldAt } from '../../../engine/rates/maturity-bands';
import { barChart } from '../../../publish/charts/bar-chart';
import { lineChart, type Panel, type Point } from '../../../publish/charts/line-chart';
import { byFactor, EXPOSURE } from '../../../publish/names';
import type { Content } from '../../../publish/page/html';
import { fold, sideBySide } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import type { SystemResults } from '../../../publish/reading/results';
import { factorName } from '../../../vocabulary/factors';
import { AMOUNT, monthAt, PERCENT, shortMonth } from '../../../vocabulary/formats';
import {
  CLASSES,
  className,
  type CurveClass,
  isPriceClass,
  type PriceClass,
  type RiskClass,
} from '../../../vocabulary/risk-classes';
import { en, say, zh } from '../../../vocabulary/text';
import { figuresOf } from '../../var/report/figures';

type Series = ReadonlyMap<string, number>;

const WEIGHTED = say('Weighted by exposure', '曝險加權');
const TENORS_SHOWN = [1, 10];

/** Each month's Σ exposure·value ÷ Σ |exposure|, for the months that every held series has. */
function weighted(
  series: ReadonlyMap<string, Series>,
  exposureOf: (factor: string) => number,
): Point[] {
  const held = [...series].filter(
    ([factor, values]) => exposureOf(factor) !== 0 && values.size > 0,
  );
  const gross = sum(held.map(([factor]) => Math.abs(exposureOf(factor))));
  return [...(held.at(0)?.[1].keys() ?? [])]
    .filter((month) => held.every(([, values]) => values.has(month)))
    .map((month) => [
      month,
      sum(held.map(([f, values]) => exposureOf(f) * (values.get(month) ?? 0))) / gross,
    ]);
}

function logReturns(prices: readonly ViewRow<'fx_prices'>[]): Series {
  const byMonth = new Map(prices.map((row) => [monthAt(row.month), row.price]));
  return new Map(
    [...byMonth].flatMap(([month, price]) => {
      const before = byMonth.get(addMonths(month, -1));
      return before === undefined ? [] : [[month, Math.log(price / before)] as const];
    }),
  );
}

/** The series of the factors that the run measured, or all of them when it finished none. */
function measured<Row>(
  results: SystemResults,
  riskClass: RiskClass,
  series: Map<string, Row[]>,
): [string, Row[]][] {
  const factors = figuresOf(results).factors(riskClass);
  return [...series]
    .filter(([factor]) => factors.length === 0 || factors.includes(factor))
    .sort(([a], [b]) => byFactor(a, b));
}

/** Each factor's exposure, or 0 for all if the run did not finish the class. */
function weightsOf(results: SystemResults, riskClass: RiskClass): (factor: string) => number {
  const figures = figuresOf(results);
  const whole = figures.exposure(riskClass) !== undefined;
  return (factor) => (whole ? (figures.exposure(riskClass, factor) ?? 0) : 0);
}

function returnCharts(results: SystemResults, riskClass: PriceClass): Content {
  const prices = results.markets[riskClass];
  const title =
    CLASSES[riskClass].factors === 'currency'
      ? say('Currencies in NT$', '各幣別兌新台幣的報酬率')
      : say(`${className(riskClass).en} indices`, `${className(riskClass).zh}指數報酬率`);
  const held = measured(
    results,
    riskClass,
    groupBy(prices, (row) => row.factor),
  );
  const series = new Map(held.map(([factor, rows]) => [factor, logReturns(rows)]));
  return lineChart({
    title,
    basis: say('The months to which the models are fitted', '模型估計所用的樣本期間'),
    x: 'months',
    y: say('Monthly log return', '月對數報酬率'),
    format: PERCENT,
    series: [{ name: title, pen: 'solid' }],
    panels: [
      { title: WEIGHTED, series: [weighted(series, weightsOf(results, riskClass))] },
      ...[...series].map(([factor, values]) => ({
        title: factorName(factor),
        series: [[...values]],
      })),
    ],
  });
}

/** Each month's yield at a maturity, interpolated between the quoted tenors and never extrapolated. */
function yieldsAt(curves: ReadonlyMap<string, ViewRow<'yields'>[]>, years: number): Series {
  const spanning = [...curves].filter(
    ([, curve]) => curve[0].tenor_years <= years && years <= curve[curve.length - 1].tenor_years,
  );
  return new Map(
    spanning.map(([month, curve]) => [
      month,
      yieldAt(
        curve.map((row) => row.tenor_years),
        curve.map((row) => row.rate),
        years,
      ),
    ]),
  );
}

function curveCharts(results: SystemResults, riskClass: CurveClass): Content {
  const { markets, run } = results;
  const currencies = measured(
    results,
    riskClass,
    groupBy(markets[riskClass], (row) => row.currency),
  ).map(([currency, rows]) => [currency, groupBy(rows, (row) => row.month)] as const);
  const months = [0, -1, -12].map((lag) => addMonths(run.month, lag));
  const tenors = TENORS_SHOWN.map(
    (years) => new Map(currencies.map(([currency, curves]) => [currency, yieldsAt(curves, years)])),
  );
  const shared = { y: say('Yield a year', '年殖利率'), format: PERCENT };
  const throughTime = currencies.map(([currency]): Panel => ({
    title: factorName(currency),
    series: tenors.map((series) => [...(series.get(currency) ?? [])]),
  }));
  return [
    lineChart({
      ...shared,
      title: say('Yield curves', '殖利率曲線'),
      basis: say('As quoted: this month, last month and a year ago', '本月、上月與一年前的報價'),
      x: 'tenors',
      series: (['solid', 'dashed', 'dotted'] as const).map((pen, i) => ({
        name: shortMonth(months[i]),
        pen,
      })),
      panels: currencies.map(([currency, curves]) => ({
        title: factorName(currency),
        series: months.map((month) =>
          (curves.get(lastDayOf(month)) ?? []).map((row) => [row.tenor_years, row.rate]),
        ),
      })),
    }),
    lineChart({
      ...shared,
      title: say('Yields through time', '利率走勢'),
      basis: say('Interpolated between the tenors quoted', '依報價期限內插'),
      x: 'months',
      series: TENORS_SHOWN.map((years, i) => ({
        name: say(`${years}-year`, `${years} 年期`),
        pen: i === 0 ? 'solid' : 'dashed',
      })),
      panels: [
        {
          title: WEIGHTED,
          series: tenors.map((series) => weighted(series, weightsOf(results, riskClass))),
        },
        ...throughTime,
      ],
    }),
  ];
}

function exposureChart(results: SystemResults, riskClass: RiskClass): Content {
  const figures = figuresOf(results);
  const name = className(riskClass);
  return barChart(
    {
      title: say(en`${name}: exposure`, zh`${name}曝險金額`),
      basis: isPriceClass(riskClass)
        ? say('Net position', '淨部位')
        : say('Long plus short', '長部位加短部位'),
      format: AMOUNT,
      groups: figures.factors(riskClass).map((factor) => ({
        label: factorName(factor),
        values: [figures.exposure(riskClass, factor)],
      })),
      notes: [!results.run.complete && say('Finished subjects only.', '僅含已完成的項目。')],
    },
    results.unit,
  );
}

export function marketHistory(results: SystemResults): Section {
  const { run } = results;
  const charts = (riskClass: RiskClass): Content =>
    isPriceClass(riskClass) ? returnCharts(results, riskClass) : curveCharts(results, riskClass);
  return {
    id: 'markets',
    title: say('Exposures and markets', '曝險與市場資料'),
    body: [
      fold(EXPOSURE, sideBySide(run.classes.map((riskClass) => exposureChart(results, riskClass)))),
      run.classes.map((riskClass) => fold(className(riskClass), charts(riskClass))),
    ],
  };
}
