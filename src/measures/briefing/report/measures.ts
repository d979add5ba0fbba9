import type { VarMethod } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { sumOf } from '../../../engine/numerics/moments';
import { type TrafficLight, trafficLight } from '../../../engine/scoring/traffic-light';
import { money } from '../../../vocabulary/formats';
import { type ClassOrAll, className } from '../../../vocabulary/risk-classes';
import { en, say, type Text, zh } from '../../../vocabulary/text';
import { type Content, html } from '../../../publish/page/html';
import { descending, distinct } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import { sideName } from '../../var/report/basis';
import { zoneName } from '../../../publish/sections/remarks';

const DIFFERENCES = {
  univariate: say(
    "Adds up each market's VaR, as if all went wrong at once.",
    '各市場 VaR 直接相加，視同所有損失同時發生。',
  ),
  challenger: say(
    'Lets the markets offset each other, and follows recent months.',
    '考量各市場間的互抵，並著重近期月份。',
  ),
  daily: say(
    'Lets the markets offset each other, and follows recent days.',
    '考量各市場間的互抵，並依日資料反映最新波動。',
  ),
  stress: say(
    "Adds up each market's worst VaR of recent years, and its worst excess.",
    '各市場近年的 VaR 高點加上最大超越金額，再直接相加。',
  ),
};

/** A green record of fewer published months than this says little of a 99% VaR. */
const LEAST_MONTHS = 12;
const ZONES = ['green', 'yellow', 'red'];

interface Evidence {
  readonly riskClass: ClassOrAll;
  readonly exceedances: number;
  readonly periods: number;
  readonly tail: number;
  readonly unit: Text;
}

function evidenceOn({ rows, figures }: Results, method: VarMethod): Evidence[] {
  const published = rows.outcome_record.filter(
    (row) =>
      row.method === method &&
      row.factor === ALL &&
      (row.months >= LEAST_MONTHS || row.traffic_light !== 'green'),
  );
  const portfolios = rows.portfolio_backtests.filter(
    (row) => row.method === method && row.risk_class === ALL,
  );
  const markets = rows.backtests.filter(
    (row) => method === 'univariate' && figures.exposure(row.risk_class, row.factor),
  );
  const tested = say('months tested', '個回顧測試月');
  return [
    ...published.map((row) => ({
      ...{ riskClass: row.risk_class, exceedances: row.exceedances, periods: row.months },
      ...{
        tail: 1 - row.confidence,
        unit: say(row.months === 1 ? 'published month' : 'published months', '個發布月份'),
      },
    })),
    ...portfolios.map((row) => ({
      ...{ riskClass: row.risk_class, exceedances: row.exceedances, periods: row.periods },
      ...{
        tail: 1 - row.confidence,
        unit: row.horizon_days === 1 ? say('days tested', '個回顧測試日') : tested,
      },
    })),
    ...[...groupBy(markets, (row) => row.risk_class)].map(([riskClass, own]) => ({
      riskClass,
      exceedances: sumOf(own, (row) => row.exceedances),
      periods: sumOf(own, (row) => row.months),
      tail: own[0].tail_probability,
      unit: tested,
    })),
  ];
}

const zoneOf = ({ exceedances, periods, tail }: Evidence): TrafficLight['zone'] =>
  trafficLight(exceedances, periods, tail).zone;

/** The worst of a method's backtests and of its published record. */
function light(results: Results, method: VarMethod): Content {
  const worst = descending(
    evidenceOn(results, method),
    (one) => 1e3 * ZONES.indexOf(zoneOf(one)) + one.exceedances / (one.periods * one.tail),
  ).at(0);
  if (!worst) return html`<small>${say('Not yet scored', '尚無檢驗紀錄')}</small>`;
  const { riskClass, exceedances, periods, tail, unit } = worst;
  const [zone, expected] = [zoneOf(worst), (periods * tail).toFixed(periods * tail < 0.1 ? 2 : 1)];
  const scope =
    riskClass === ALL ? '' : say(en` (${className(riskClass)})`, zh`（${className(riskClass)}）`);
  const record = say(
    en`Exceeded in ${exceedances} of ${periods} ${unit}, against ${expected} expected${scope}`,
    zh`${periods} ${unit}中超越 ${exceedances} 次，理論值 ${expected} 次${scope}`,
  );
  return html`<b class="light ${zone}">${zoneName(zone)}</b> <small>${record}</small>`;
}

/** The headline and the other measures: how they differ, and how each has held. */
export function measures(results: Results): Content {
  const { run, figures } = results;
  const methods = distinct([
    run.lead,
    ...(Object.keys(DIFFERENCES) as (keyof typeof DIFFERENCES)[]),
  ]);
  const lines = methods.flatMap((method) => {
    const amount = figures.total(ALL, method);
    const role = method === run.lead && html` <em>${say('headline', '主要數字')}</em>`;
    return amount === undefined
      ? []
      : html`<li><b>${sideName(method)}${role}</b><span>${money(amount)}</span><small>${DIFFERENCES[method]}</small><div>${light(results, method)}</div></li>`;
  });
  return (
    lines.length > 0 &&
    html`<div><h2>${say('The measures, and how each has held', '各項衡量及其檢驗結果')}</h2><ul class="measures">${lines}</ul></div>`
  );
}
