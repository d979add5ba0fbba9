import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { addMonths, monthRange } from '../../dist/src/engine/index.js';
import { scratchFolder } from './command.mjs';

const MONTH = '2023-06';
/** NT$ for one unit. A rate far from its usual value would have the month held. */
const RATES = { USD: 31, JPY: 0.22, GBP: 39, HKD: 4, KRW: 0.024, CNY: 4.3, AUD: 21, EUR: 34 };
const CURRENCIES = Object.keys(RATES);
const MARKETS = ['TW', 'US', 'JP', 'GB', 'HK', 'KR', 'CN', 'AU', 'EU'];
const TENORS = [0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30];

/** A folder with an invented month of all three classes, of any size. The last `filed` months have positions. */
export function sizedMonth({ banks, months, filed = 1 }) {
  const random = seedrandom('sized month');
  const folder = scratchFolder();
  const write = (name, rows) => writeFileSync(join(folder, name), rows.join('\n') + '\n');
  const calendar = monthRange(addMonths(MONTH, 1 - months), MONTH);
  const codes = Array.from({ length: banks }, (_, i) => `CB${i + 1}`);
  const amount = () => Math.round(1e6 * random());

  /** Each row in each month filed, with the amounts after its labels a little larger each month. */
  const eachMonth = (rows, labels) =>
    calendar
      .slice(-filed)
      .flatMap((month, t) =>
        rows.map((row) => [
          month,
          ...row.map((cell, i) => (i < labels ? cell : Math.round(cell * (1 + t / 100)))),
        ]),
      );

  /** Mean-reverting, with GARCH(1,1) shocks. */
  function path(step) {
    let [level, variance] = [0, 1];
    return calendar.map(() => {
      const normal = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
      const shock = Math.sqrt(variance) * normal;
      variance = 0.1 + 0.1 * shock ** 2 + 0.8 * variance;
      return (level = 0.98 * level + step * shock);
    });
  }

  function writeClass(name, factors, heading, step) {
    const paths = factors.map(() => path(step));
    write(`${name}.csv`, [
      ['month', ...factors.map(heading)],
      ...calendar.map((month, t) => [
        month,
        ...paths.map((p, i) => ((RATES[factors[i]] ?? 30) * Math.exp(p[t])).toPrecision(7)),
      ]),
    ]);
    write(`${name}-exposure.csv`, [
      ['month', 'bank', ...factors],
      ...eachMonth(
        codes.map((bank) => [bank, ...factors.map(() => amount() - 200_000)]),
        1,
      ),
    ]);
  }
  writeClass('fx', CURRENCIES, (currency) => `NTD/${currency}`, 0.02);
  writeClass('equity', MARKETS, (market) => `equity_${market}`, 0.045);

  const curves = ['TWD', ...CURRENCIES].flatMap((currency) => {
    const [level, slope, bend] = [path(0.12), path(0.12), path(0.2)];
    return calendar.flatMap((month, t) =>
      TENORS.map((tenor) => {
        const [x, decay] = [tenor / 2, Math.exp(-tenor / 2)];
        const rate = 3 + level[t] + ((slope[t] + bend[t] - 1) * (1 - decay)) / x - bend[t] * decay;
        return [month, currency, tenor, (rate + 0.02 * random()).toFixed(4)];
      }),
    );
  });
  write('curves.csv', ['month,currency,tenor_years,yield_percent', ...curves]);
  const ladders = codes.flatMap((bank) =>
    ['TWD', ...CURRENCIES].flatMap((currency) =>
      Array.from({ length: 15 }, (_, band) => [bank, currency, band + 1, amount(), amount()]),
    ),
  );
  write('ladders.csv', ['month,bank,currency,band,long,short', ...eachMonth(ladders, 3)]);
  return folder;
}
