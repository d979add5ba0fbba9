// How a VaR across the classes has held: on history, and as published. No other test lights it.
import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { MODEL, RISK } from '../../../publish/names';
import { labels, numbers, tableOf } from '../../../publish/page/columns';
import { type Content, html } from '../../../publish/page/html';
import type { Results } from '../../../publish/reading/results';
import { AMOUNT, COUNT, digitsOf, level, percent } from '../../../vocabulary/formats';
import type { VarMethod } from '../../../vocabulary/methods';
import { money, type MoneyUnit } from '../../../vocabulary/money';
import { className, classRank } from '../../../vocabulary/risk-classes';
import { counted, en, joined, say, SPACE, type Text, zh } from '../../../vocabulary/text';
import { backtestsOf, expectedExceedances, isTooLow } from '../../backtests/report/results-of-kind';
import { sideName } from '../../var/report/basis';

type Test = ViewRow<'backtest_results'>;

/** The worst comes first. */
const LIGHTS = [
  [
    'red',
    say('Red: too low', '紅燈：偏低'),
    (test: Test): boolean => isTooLow(test) && test.zone === 'red',
  ],
  ['yellow', say('Yellow: too low', '黃燈：偏低'), isTooLow],
  ['high', say('Too high', '偏高'), (test: Test): boolean => test.fault === 'too_high'],
  ['green', say('Green', '綠燈'), (test: Test): boolean => test.passed === true],
] as const;

const count = (value: number): string => digitsOf(value, COUNT);

function expected(test: Test): string {
  const value = expectedExceedances(test);
  return digitsOf(value, { scale: 1, digits: value >= 10 ? 0 : value < 0.1 ? 2 : 1 });
}

/** The other measures stand under the headline and share its periods, so a count is enough. */
function onSameHistory({ exceedances }: Test): Text {
  return say(
    `Exceeded in ${exceedances === 0 ? 'none' : count(exceedances)} of those periods.`,
    `於上述期間超越 ${count(exceedances)} 次。`,
  );
}

function onHistory(test: Test, unit: MoneyUnit): Text {
  const [periods, year] = [count(test.periods), test.first_day!.slice(0, 4)];
  const span =
    test.horizon_days === 10
      ? say(`${periods} ten-day periods since ${year}`, `${year} 年以來的 ${periods} 個 10 日期間`)
      : say(`${periods} months since ${year}`, `${year} 年以來的 ${periods} 個月`);
  const figure =
    test.horizon_days === 10
      ? say('this', '此數')
      : say(
          en`its monthly figure, ${money(test.var!, unit)},`,
          zh`其月 VaR ${money(test.var!, unit)}`,
        );
  const [times, worst] = [
    test.exceedances === 0 ? 'none' : count(test.exceedances),
    money(Math.max(0, test.worst_loss!), unit),
  ];
  const [point, confidence] = [
    money(Math.max(0, test.quantile_loss!), unit),
    level(test.confidence),
  ];
  const share = test.share_replayed! < 0.995 && percent(test.share_replayed!, 0);
  return joined(
    [
      say(
        en`Today's positions would have lost more than ${figure} in ${times} of ${span} (${expected(test)} expected). The worst loss is ${worst}, and the ${confidence} point ${point}.`,
        zh`目前部位在 ${span}中，損失超過${figure}者有 ${count(test.exceedances)} 次（理論值 ${expected(test)} 次），最大損失 ${worst}，${confidence} 分位數 ${point}。`,
      ),
      share && say(`Quotes cover ${share} of the risk.`, `報價涵蓋 ${share} 的風險。`),
    ],
    SPACE,
  );
}

function asPublished(test: Test): Text {
  const { exceedances, periods, passed } = test;
  const [english, chinese] =
    passed === null
      ? [', too few to judge by', '，月數尚不足以判斷']
      : [` (${expected(test)} expected)`, `（理論值 ${expected(test)} 次）`];
  return say(
    `As published, it was exceeded in ${exceedances} of ${counted(periods, 'month')}${english}.`,
    `已發布的 ${periods} 個月中超越 ${exceedances} 次${chinese}。`,
  );
}

/** The light of a method's VaR across the classes, and the counts behind it. */
export function recordOf({ rows, run, unit }: Results, method: VarMethod): Content {
  const [history, published] = (['history', 'published'] as const).map((kind) =>
    backtestsOf(rows, kind).find((row) => row.method === method && row.risk_class === ALL),
  );
  const tests = [history, published].filter((test) => test !== undefined);
  if (tests.length === 0) return html`<small>${say('Not yet scored', '尚無檢驗紀錄')}</small>`;
  const light = LIGHTS.find(([, , applies]) => tests.some(applies));
  const said = joined(
    [
      history && (method === run.lead ? onHistory(history, unit) : onSameHistory(history)),
      published && asPublished(published),
    ],
    SPACE,
  );
  return html`${light && html`<b class="light ${light[0]}">${light[1]}</b> `}<small>${said}</small>`;
}

/** Every test on history: the headline by class and in all, and then the other methods. */
export function historyTable({ rows, run }: Results): Content {
  const tests = backtestsOf(rows, 'history').toSorted(
    (a, b) =>
      Number(b.method === run.lead) - Number(a.method === run.lead) ||
      classRank(a.risk_class) - classRank(b.risk_class),
  );
  return tableOf(tests, {
    title: say("This month's VaR against history", '本月 VaR 與歷史損失的對照'),
    basis: say(
      "What today's positions would have lost in each past period",
      '目前部位於過去各期間的損失',
    ),
    columns: [
      labels(MODEL, (row) => sideName(row.method as VarMethod)),
      labels(RISK, (row) => className(row.risk_class)),
      labels(say('Verdict', '結果'), (row) => ({
        value:
          LIGHTS.find(([, , applies]) => applies(row))?.[1] ?? say('Too few periods', '期數不足'),
        warning: row.passed === false,
      })),
      labels(say('Periods', '期數'), ({ periods, horizon_days }) =>
        horizon_days === 10
          ? say(`${count(periods)} of ten days`, `${count(periods)} 個 10 日`)
          : say(counted(periods, 'month'), `${periods} 個月`),
      ),
      numbers(say('Exceeded', '超越數'), COUNT, (row) => row.exceedances),
      numbers(say('Expected', '理論值'), { ...COUNT, digits: 1 }, expectedExceedances),
      numbers(say('VaR for such a period', '同期間的 VaR'), AMOUNT, (row) => row.var),
      numbers(
        say(
          `${level(run.settings.confidence)} point of the losses`,
          `損失的 ${level(run.settings.confidence)} 分位數`,
        ),
        AMOUNT,
        (row) => row.quantile_loss,
      ),
      numbers(say('Worst loss', '最大損失'), AMOUNT, (row) => row.worst_loss),
    ],
    notes: [
      say(
        "Too low: exceeded so often that Basel's zone is yellow or red. Too high: exceeded so seldom that the chance is below 5%, or never approached. A VaR that follows recent markets may rightly be below the long history's in a calm month.",
        '偏低：超越次數達巴塞爾黃燈或紅燈。偏高：超越次數少到發生機率低於 5%，或損失從未接近該 VaR。著重近期市況的 VaR，在平穩月份低於長期歷史水準未必有誤。',
      ),
      tests.some((row) => row.horizon_days === 10) &&
        say(
          'Ten-day periods overlap, so ten count as one in the verdict.',
          '10 日期間彼此重疊，判定時每 10 期視為 1 期。',
        ),
    ],
  });
}
