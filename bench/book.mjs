// The trading book: time and memory at the size of a real bank's, and each method's exceedances on
// real markets. After `npm run build`:  node bench/book.mjs
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Revaluer } from '../dist/src/engine/book/valuation/revaluer.js';
import { seededRandom } from '../dist/src/engine/numerics/random.js';
import { readInputFiles } from '../dist/src/ingest/read-input-files.js';
import { bookBacktestStage } from '../dist/src/measures/backtests/backtest-book.js';
import { bookOf, readBook } from '../dist/src/portfolios/book/book-input.js';
import { runSettings } from '../dist/src/settings/settings.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'tailwatch-bench-'));
const env = { ...process.env, TAILWATCH_HOME: join(scratch, 'home'), DATABASE_URL: undefined };

const DAYS = 1195;
const shares = Array.from({ length: 73 }, (_, i) => (i === 0 ? 'TW' : `S${i}`));
const currencies =
  'USD JPY GBP HKD KRW CNY AUD EUR CAD NZD SGD CHF ZAR SEK THB MYR NOK DKK PHP'.split(' ');
const tenors = [0.003, 0.027, 0.25, 0.5, 1, 2, 3, 5, 7, 8, 10, 13, 15];
const dayAfter = (days) => new Date(Date.UTC(2023, 5, 30 + days)).toISOString().slice(0, 10);

/** A made-up market of 105 factors, and the mix of a published book of 770 with options added. */
function writeBook(folder, times) {
  const random = seededRandom('book');
  const days = Array.from({ length: 2 * DAYS }, (_, i) => dayAfter(-i))
    .filter((day) => new Date(day).getUTCDay() % 6 !== 0)
    .slice(0, DAYS);
  const walks = (count, size) => {
    const sums = new Array(count).fill(0);
    return days.map(() => {
      const common = random.normal();
      return sums.map((_, i) => (sums[i] += size * (0.7 * common + 0.7 * random.normal())));
    });
  };
  const levels = (logs, base) => logs.map((log) => (base * Math.exp(log)).toPrecision(6));
  const [stocks, rates, yields] = [walks(73, 0.015), walks(19, 0.004), walks(13, 0.015)];
  const between = (low, high) => low + random.below(high - low);
  const repeat = (count, terms) => Array.from({ length: count * times }, (_, i) => terms(i));
  const positions = [
    ...repeat(73, (i) => `share,TWD,${shares[i % 73]},${between(2e4, 2e5)},,,,,`),
    ...repeat(19, (i) => `fx,${currencies[i % 19]},,${between(-3e3, 8e3)},,,,,`),
    ...repeat(
      29,
      () => `bond,TWD,,${between(2e4, 2e5)},${dayAfter(between(400, 5400))},2,government,,`,
    ),
    ...repeat(
      629,
      () => `bill,TWD,,${between(-2e4, 2e5)},${dayAfter(between(1, 365))},,government,,`,
    ),
    ...repeat(
      20,
      (i) =>
        `${i % 2 ? 'call' : 'put'},TWD,${shares[i % 73]},${between(-5e4, 5e4)},${dayAfter(between(20, 200))},,,${between(90, 110)},25`,
    ),
  ];
  const files = {
    positions: [
      'month,bank,position,instrument,currency,underlying,amount,maturity,coupon_percent,issuer,strike,volatility_percent',
      ...positions.map((terms, i) => `202306,SB4,P${i},${terms}`),
    ],
    prices: [
      ['date', ...shares, ...currencies.map((code) => `NTD/${code}`)],
      ...days.map((day, t) => [day, ...levels(stocks[t], 100), ...levels(rates[t], 20)]),
    ],
    yields: [
      'date,currency,tenor_years,yield_percent',
      ...days.flatMap((day, t) =>
        tenors.map((tenor, i) => [day, 'TWD', tenor, (2 + yields[t][i]).toFixed(4)]),
      ),
    ],
  };
  mkdirSync(folder);
  for (const [name, rows] of Object.entries(files)) {
    const title = `Made-up figures${String(rows[0]).replace(/[^,]/g, '')}`;
    writeFileSync(join(folder, `${name}.csv`), `${title}\n${rows.join('\n')}\n`);
  }
  return positions.length;
}

function tailwatch(...args) {
  const report =
    "process.on('exit', () => console.error('usage', JSON.stringify(process.resourceUsage())))";
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', `data:text/javascript,${report}`, here('../dist/src/cli/main.js'), ...args],
    { env, encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(`tailwatch ${args.join(' ')} failed:\n${stdout}${stderr}`);
  const usage = JSON.parse([...stderr.matchAll(/^usage (.*)$/gm)].at(-1)[1]);
  return {
    stdout,
    seconds: (performance.now() - started) / 1000,
    cpu: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: usage.maxRSS / 1024,
  };
}

async function inputOf(paths, book = {}) {
  const datasets = (await readInputFiles(paths)).flatMap((file) => file.datasets);
  const input = (kind) =>
    datasets.filter((one) => one.kind.name === kind.name).flatMap((one) => one.rows);
  return readBook(
    { month: '2023-06', settings: runSettings.parse({ book }), input },
    { ledger: 'book', bank: 'SB4' },
  );
}

/** Base R, given the book's deltas: four of the eight methods, with no revaluation or decomposition. */
const PEER = `
  rows <- as.matrix(read.csv(commandArgs(TRUE)[1], header = FALSE)); d <- rows[1, ]; X <- rows[-1, ]
  w <- 0.94^(249:0); w <- w / sum(w); z <- qnorm(0.99)
  seconds <- system.time(for (end in nrow(X) - 250:0) {
    x <- X[end - 249:0, ]; S <- crossprod(x * sqrt(w)); e <- eigen(S, symmetric = TRUE)
    draws <- matrix(rnorm(2000 * ncol(x)), 2000) %*% (t(e$vectors) * sqrt(pmax(e$values, 0)))
    v <- c(z * sqrt(d %*% crossprod(x) %*% d / 250), z * sqrt(d %*% S %*% d),
      quantile(-x %*% d, 0.99), quantile(-draws %*% d, 0.99))
  })
  cat(seconds[1] + seconds[2], v[1], v[2])`;

async function comparePeer(folder) {
  const book = bookOf(await inputOf([folder]));
  const { deltas } = new Revaluer(book.holdings);
  const rows = [
    book.factors.map((_, f) => deltas.get(f) ?? 0),
    ...book.history.days.map((_, t) => book.history.moves.map((moves) => moves[t])),
  ];
  writeFileSync(join(scratch, 'moves.csv'), `${rows.join('\n')}\n`);
  writeFileSync(join(scratch, 'peer.R'), PEER);
  const peer = spawnSync('Rscript', [join(scratch, 'peer.R'), join(scratch, 'moves.csv')], {
    encoding: 'utf8',
  });
  if (peer.status !== 0) return console.log('R is not installed, so there is no peer.');
  const [seconds, ...theirs] = peer.stdout.split(' ').map(Number);
  const query = `SELECT var FROM risk.book_var WHERE asset_class = 'ALL' AND confidence = 0.99 AND horizon_days = 1 AND method IN ('delta_normal', 'ewma') ORDER BY method`;
  const ours = JSON.parse(tailwatch('sql', query, '--format', 'json').stdout).map((row) => row.var);
  console.log(
    `  Base R, four methods on the ${book.factors.length} deltas alone: ${seconds.toFixed(1)} s of CPU`,
  );
  console.log(
    `  Delta-normal and EWMA VaR: ${ours.map(Math.round).join(' and ')}; R gives ${theirs.map(Math.round).join(' and ')}`,
  );
}

async function exceedances() {
  const daily = ['equity_daily', 'fx_daily', 'curves_daily_usd'].map((name) =>
    here(`../../shared/data/${name}.csv`),
  );
  if (!daily.every(existsSync))
    return console.log('The real daily files are absent, so no exceedances are counted.');
  for (const backtestDays of [250, 5000]) {
    const input = await inputOf([...daily, here('book-on-real-markets.csv')], { backtestDays });
    const [scores, days] = bookBacktestStage.compute(input, 'bench').tables.map(({ rows }) => rows);
    console.log(`\nReal markets, ${scores[0].periods} days from ${days[0].day}`);
    console.table(
      scores.map(
        ({ method, confidence, exceedances, zone, kupiec_p, independence_p, pinball_loss }) => ({
          method,
          confidence,
          exceedances,
          zone,
          kupiec_p: Number(kupiec_p.toFixed(3)),
          independence_p: Number(independence_p.toFixed(3)),
          pinball_loss: Math.round(pinball_loss),
        }),
      ),
    );
  }
}

tailwatch('db', 'start');
try {
  console.log(`\`tailwatch run\` on 105 factors and ${DAYS} days: all methods, 250-day backtest`);
  for (const times of [1, 10]) {
    const folder = join(scratch, `book-${times}`);
    const positions = writeBook(folder, times);
    const { seconds, cpu, megabytes } = tailwatch('run', folder);
    console.log(
      `${positions} positions: ${seconds.toFixed(1)} s, ${cpu.toFixed(1)} s of CPU, ${Math.round(megabytes)} MB`,
    );
    if (times === 1) await comparePeer(folder);
  }
  await exceedances();
} finally {
  tailwatch('db', 'stop');
  rmSync(scratch, { recursive: true, force: true });
}
