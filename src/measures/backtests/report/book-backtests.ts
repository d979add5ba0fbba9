import { backtestChart } from '../../../publish/charts/backtest-chart';
import { numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import type { Rows } from '../../../publish/reading/view-reading';
import { pValues, REJECTED_NOTE, zones } from '../../../publish/sections/remarks';
import { AMOUNT, COUNT, level, SHARE, signed, STATISTIC } from '../../../vocabulary/formats';
import { say } from '../../../vocabulary/text';
import {
  bookMethodName,
  inMethodOrder,
  METHOD,
  ONE_DAY,
} from '../../trading-book/report/book-names';
import { backtestsOf, zoneShown } from './results-of-kind';

const RATIO = { ...STATISTIC, digits: 2 };

export function bookBacktestTable(rows: Rows, confidence: number): Content {
  const tests = inMethodOrder(
    backtestsOf(rows, 'book').filter((row) => row.confidence === confidence),
  );
  const [name, days] = [level(confidence), tests.at(0)?.periods ?? 0];
  const expected = (days * (1 - confidence)).toFixed(1);
  return tableOf(tests, {
    title: say(`Backtests at ${name}`, `${name} 回顧測試`),
    basis: say(
      `One-day VaR of today's holdings on ${days} past days; ${expected} exceedances expected`,
      `目前部位在過去 ${days} 日的單日 VaR；理論超越數 ${expected}`,
    ),
    columns: [
      METHOD,
      zones(zoneShown),
      numbers(say('Exceeded', '超越數'), COUNT, (row) => row.exceedances),
      pValues('Kupiec', (row) => row.kupiec_p),
      pValues('Christoffersen', (row) => row.christoffersen_p),
      pValues(say('ES test', 'ES 檢定'), (row) => row.acerbi_szekely_p),
      numbers('MRB', signed(SHARE), (row) => row.mrb),
      numbers('MOC', RATIO, (row) => row.moc),
      numbers('AUL', RATIO, (row) => row.aul),
      numbers('MUL', RATIO, (row) => row.mul),
      numbers('MRSB', signed(SHARE), (row) => row.mrsb),
    ],
    notes: [
      say(
        `MRB: size against the mean of the methods. MOC: the multiple of VaR that would have covered as promised. AUL, MUL: mean and largest loss over VaR among exceedances. MRSB: MRB after that multiple. ${REJECTED_NOTE.en}`,
        `MRB：相對於各方法平均的大小。MOC：達到應有涵蓋率所需的 VaR 倍數。AUL、MUL：超越時損失對 VaR 比值的平均與最大值。MRSB：乘以該倍數後的 MRB。${REJECTED_NOTE.zh}`,
      ),
    ],
  });
}

export function bookBacktestCharts(rows: Rows): Content {
  return backtestChart({
    title: say('Daily gains and losses against VaR', '每日損益與 VaR'),
    basis: ONE_DAY,
    x: 'days',
    y: say('Gain or loss', '損益'),
    format: AMOUNT,
    panels: inMethodOrder(backtestsOf(rows, 'book').filter((row) => row.confidence === 0.99)).map(
      ({ method }) => ({
        title: bookMethodName(method),
        forecasts: rows.book_backtest_days
          .filter((row) => row.method === method)
          .map((row) => ({ ...row, month: row.day })),
      }),
    ),
  });
}
