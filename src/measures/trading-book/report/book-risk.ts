import type { ViewRow } from '../../../db/rows';
import { assetClasses } from '../../../engine/book/position';
import { ALL } from '../../../engine/codes';
import { barChart } from '../../../publish/charts/bar-chart';
import { labels, numbers, sentences, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold } from '../../../publish/page/layout';
import { descending } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import type { Rows } from '../../../publish/reading/view-reading';
import {
  AMOUNT,
  COUNT,
  ESTIMATE,
  level,
  PAPER_AMOUNT,
  STATISTIC,
} from '../../../vocabulary/formats';
import { figureOf, unitName } from '../../../vocabulary/money';
import { className } from '../../../vocabulary/risk-classes';
import { DOT, en, glossary, joined, say, zh } from '../../../vocabulary/text';
import { PART_COLUMNS } from '../../contributions/report/contributions';
import {
  ASSET_CLASS,
  AVERAGE_NOTE,
  BOOK_METHODS,
  bookMethodName,
  inClassOrder,
  inMethodOrder,
  legsNote,
  METHOD,
  ONE_DAY,
} from './book-names';

const POSITIONS_SHOWN = 40;

export function bookFigure(
  rows: Rows,
  method: string,
  confidence: number,
  days: number,
  assetClass = ALL,
): ViewRow<'book_var'> | undefined {
  return rows.book_var.find(
    (row) =>
      row.method === method &&
      row.confidence === confidence &&
      row.horizon_days === days &&
      row.asset_class === assetClass,
  );
}

export function varByMethod(rows: Rows): Content {
  const methods = BOOK_METHODS.filter((method) => bookFigure(rows, method, 0.99, 1)).map(
    (method) => ({ method }),
  );
  const columns = (['var', 'es'] as const).flatMap((measure) =>
    [1, 10].flatMap((days) =>
      [0.95, 0.99].map((confidence) => {
        const name = `${level(confidence)} ${measure === 'var' ? 'VaR' : 'ES'}`;
        return numbers(
          say(`${days}-day ${name}`, `${days} 日 ${name}`),
          AMOUNT,
          ({ method }: { method: string }) => bookFigure(rows, method, confidence, days)?.[measure],
        );
      }),
    ),
  );
  return tableOf(methods, {
    title: say('VaR and ES by method', '各方法的 VaR 與 ES'),
    columns: [METHOD, ...columns],
    notes: [methods.some(({ method }) => method === 'average') && AVERAGE_NOTE],
  });
}

export function bookSources(rows: Rows): Content {
  const deltaNormal = joined([ONE_DAY, bookMethodName('delta_normal')], DOT);
  const parts = rows.book_contributions.filter((row) => row.method === 'delta_normal');
  const holdings = new Map(rows.book_holdings.map((row) => [row.position, row]));
  return fold(
    say('Classes, positions and diversification', '資產類別、個別部位與分散效果'),
    tableOf(inMethodOrder(rows.book_diversification.filter((row) => row.asset_class === ALL)), {
      title: say('From the sum of the positions to the book', '由個別部位 VaR 之和到整體 VaR'),
      basis: ONE_DAY,
      columns: [
        METHOD,
        numbers(
          say('Sum of the positions', '個別 VaR 之和'),
          AMOUNT,
          (row) => row.undiversified_var,
        ),
        numbers(say('Saved within classes', '類別內分散效果'), AMOUNT, (row) => row.within_classes),
        numbers(
          say('Saved between classes', '類別間分散效果'),
          AMOUNT,
          (row) => row.between_classes,
        ),
        numbers(say("The book's VaR", '整體 VaR'), AMOUNT, (row) => row.component_var),
        ...assetClasses.map((name) =>
          numbers(
            joined([className(name), say(' alone', '單獨')], ''),
            AMOUNT,
            (row: { method: string }) => bookFigure(rows, row.method, 0.99, 1, name)?.var,
          ),
        ),
      ],
    }),
    tableOf(inClassOrder(parts.filter((row) => row.position === ALL && row.asset_class !== ALL)), {
      title: say("Each class's part", '各資產類別的貢獻'),
      basis: deltaNormal,
      totals: parts.filter((row) => row.asset_class === ALL),
      columns: [ASSET_CLASS, ...PART_COLUMNS],
    }),
    tableOf(
      descending(
        parts.filter((row) => row.position !== ALL),
        (row) => Math.abs(row.component_var),
      ),
      {
        title: say("Each position's part", '各部位的貢獻'),
        basis: deltaNormal,
        mostShown: POSITIONS_SHOWN,
        columns: [
          sentences(say('Position', '部位'), (row) => row.position),
          labels(say('Instrument', '商品'), (row) =>
            instrumentName(holdings.get(row.position)?.instrument ?? ''),
          ),
          labels(say('Proxy', '替代資料'), (row) => holdings.get(row.position)?.proxy ?? undefined),
          ...PART_COLUMNS,
        ],
        notes: [legsNote(rows)],
      },
    ),
  );
}

const instrumentName = glossary<string>({
  share: say('Share', '股票'),
  fund: say('Fund', '基金'),
  future: say('Future', '期貨'),
  fx: say('FX', '外幣'),
  bill: say('Bill', '票券'),
  bond: say('Bond', '債券'),
  call: say('Call', '買權'),
  put: say('Put', '賣權'),
});

export function bookPerformance(rows: Rows): Content {
  return fold(
    say('Return for VaR', '風險調整後績效'),
    tableOf(inMethodOrder(inClassOrder(rows.book_performance)), {
      title: say("Today's holdings over past spans", '目前部位在過去各期間的績效'),
      basis: ONE_DAY,
      columns: [
        METHOD,
        ASSET_CLASS,
        numbers(say('Years', '年數'), COUNT, (row) => row.years),
        numbers(
          say('Mean daily gain', '平均日損益'),
          { ...PAPER_AMOUNT, digits: 4 },
          (row) => row.mean_gain,
        ),
        numbers('VaR', AMOUNT, (row) => row.var),
        numbers('VARC', ESTIMATE, (row) => row.varc),
        numbers('AVARC', ESTIMATE, (row) => row.avarc),
        labels(say('Benchmark', '比較基準'), (row) => row.benchmark),
        numbers(say('Its VARC', '基準 VARC'), ESTIMATE, (row) => row.benchmark_varc),
        numbers('RVARC', ESTIMATE, (row) => row.rvarc),
      ],
      notes: [
        say(
          "VARC is mean gain over VaR, AVARC is mean gain over component VaR, and RVARC is AVARC less the benchmark's VARC. An average is of the two methods above it.",
          'VARC 為平均損益除以 VaR；AVARC 為平均損益除以成份 VaR；RVARC 為 AVARC 減去比較基準的 VARC。平均為上列兩種方法的平均。',
        ),
      ],
    }),
  );
}

const kindName = glossary<string>({
  price: say('Price', '價格'),
  fx: say('FX', '匯率'),
  yield: say('Yield', '殖利率'),
  book: say('Gain', '損益'),
});

function lossHistogram({ rows, unit }: Results): Content {
  const bins = rows.book_histogram.toSorted((a, b) => a.loss_from - b.loss_from);
  const marks = (bin: ViewRow<'book_histogram'>): string[] =>
    [0.95, 0.99].flatMap((confidence) => {
      const loss = bookFigure(rows, 'historical', confidence, 1)?.var ?? NaN;
      return bin === bins.findLast(({ loss_from }) => loss_from <= loss)
        ? `${level(confidence)} VaR`
        : [];
    });
  return barChart(
    {
      title: say('How the daily losses fell', '每日損失的次數分配'),
      basis: say(
        en`Today's holdings on each day of the VaR window. Losses are in ${unitName(AMOUNT, unit)!}, and a gain is negative`,
        zh`目前部位在 VaR 估計期間各日的損失，單位為${unitName(AMOUNT, unit)!}；獲利以負數表示`,
      ),
      format: { ...COUNT, unit: say('days', '日數') },
      groups: bins.map((bin) => {
        const [from, to] = [bin.loss_from, bin.loss_to].map((edge) =>
          figureOf(edge, PAPER_AMOUNT, unit),
        );
        return {
          label: joined([say(en`${from} to ${to}`, zh`${from} 至 ${to}`), ...marks(bin)], DOT),
          values: [bin.days],
        };
      }),
    },
    unit,
  );
}

export function bookTails(results: Results): Content {
  const { rows } = results;
  const index = { ...STATISTIC, digits: 2 };
  return fold(
    say('Losses, normality and tails', '損失分配、常態性與厚尾'),
    lossHistogram(results),
    tableOf(rows.book_factors, {
      title: say('Daily moves of the book and its factors', '交易簿及各風險因子的每日變動'),
      basis: say(
        "Kolmogorov–Smirnov test at 5%; Hill's index, for which lower is fatter",
        'Kolmogorov–Smirnov 檢定（5%）；Hill 尾部指數愈低，尾部愈厚',
      ),
      mostShown: POSITIONS_SHOWN,
      columns: [
        sentences(say('Factor', '風險因子'), (row) =>
          row.kind === 'book' ? say('Whole book', '整體交易簿') : row.factor,
        ),
        labels(say('Kind', '種類'), (row) => kindName(row.kind)),
        numbers('Beta', index, (row) => row.beta),
        numbers(say('Distance', 'KS 統計量'), STATISTIC, (row) => row.ks_statistic),
        numbers(say('Critical value', '臨界值'), STATISTIC, (row) => row.ks_critical),
        labels(say('Normality', '常態假設'), ({ normality_rejected: rejected }) =>
          rejected === null
            ? null
            : rejected
              ? say('Rejected', '拒絕')
              : say('Not rejected', '未拒絕'),
        ),
        numbers(say('Hill, falls', 'Hill 下跌'), index, (row) => row.hill_falls),
        numbers(say('Hill, rises', 'Hill 上漲'), index, (row) => row.hill_rises),
      ],
    }),
  );
}
