// Times the default fit beside R's fGarch and rugarch, and the 120 fits of the whole menu.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { filterGarch, fitGarch, fitUsableGarch, tailRisk } from '../dist/src/engine/index.js';
import { realData, root } from './support/command.mjs';

const RETURNS = 107;
const rowsOf = (...path) => parse(readFileSync(join(...path)), { columns: true });
const reference = (name) => rowsOf(root, 'test/fixtures/reference', name);
const line = (label, text) => console.log(`${label.padEnd(52)}${text}`);

/** Seconds of CPU, which other work on the machine disturbs less than the clock. */
function cpuSeconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** Each real factor's months and log returns, with currencies crossed into TWD. */
function realSeries() {
  const [fx, equity] = ['fx', 'equity'].map((name) => rowsOf(realData, `${name}_monthly.csv`));
  const series = (factor, rows, price) => ({
    factor,
    months: rows.slice(1).map((row) => row.month),
    returns: rows.slice(1).map((row, t) => Math.log(price(row) / price(rows[t]))),
  });
  const columns = (rows) => Object.keys(rows[0]).slice(1);
  return [
    ...columns(fx).map((pair) => {
      const [units, forOne] = pair.split('/');
      if (units === 'NTD') return series('USD', fx, (row) => row[pair]);
      const power = units === 'USD' ? 1 : -1;
      return series(power > 0 ? forOne : units, fx, (row) => row['NTD/USD'] * row[pair] ** power);
    }),
    ...columns(equity).map((market) =>
      series(market.replace('UK', 'GB'), equity, (row) => row[market]),
    ),
  ];
}

const PEERS = {
  fGarch: `garchFit(~arma(1,1)+aparch(1,1), y, delta=2, include.delta=FALSE, cond.dist="sged", trace=FALSE)`,
  rugarch: `ugarchfit(ugarchspec(list(model="gjrGARCH"), list(armaOrder=c(1,1)), distribution.model="sged"), y)`,
};

/** A peer's CPU seconds for each sample that it could fit, after one fit to warm it up. */
function peerSeconds(name, samples) {
  const script = `suppressMessages(library(${name}))
    samples <- lapply(strsplit(readLines("stdin"), ","), as.numeric)
    fit <- function(y) try(suppressWarnings(${PEERS[name]}), silent=TRUE)
    invisible(fit(samples[[1]]))
    for (y in samples) {
      took <- system.time(result <- fit(y), gcFirst=FALSE)
      if (!inherits(result, "try-error")) cat(took[[1]] + took[[2]], "")
    }`;
  const input = samples.join('\n') + '\n';
  const { status, stdout } = spawnSync('Rscript', ['-e', script], { input, encoding: 'utf8' });
  return status === 0 ? stdout.trim().split(' ').map(Number) : undefined;
}

function timeDefaultFit(samples) {
  const round = () =>
    cpuSeconds(() => samples.forEach((sample) => fitGarch(sample))) / samples.length;
  const milliseconds = (seconds) => `${(1000 * seconds).toFixed(1).padStart(8)} ms`;
  line(`Default fit, first ${samples.length} of a process`, milliseconds(round()));
  const ours = [round(), round(), round(), round(), round()].sort((a, b) => a - b)[2];
  line(`Default fit on ${RETURNS} returns, all restarts`, milliseconds(ours));
  for (const name of Object.keys(PEERS)) {
    const times = peerSeconds(name, samples);
    if (!times) {
      line(`  ${name}`, 'not installed in R here');
      continue;
    }
    const mean = times.reduce((sum, time) => sum + time) / times.length;
    const remark = `${(mean / ours).toFixed(0)} times ours; it fitted ${times.length} of ${samples.length}`;
    line(`  ${name}`, `${milliseconds(mean)}  ${remark}`);
  }
}

function timeMenu(sample) {
  const menu = reference('garch_menu.csv');
  let fits;
  const seconds = cpuSeconds(() => {
    fits = menu.map(({ variance, distribution }) =>
      fitGarch(sample, { variance, distribution, arma: [0, 0] }),
    );
  });
  const admissible = menu.filter((row) => row.admissible === 'true');
  const reached = admissible.filter(
    (row) => fits[menu.indexOf(row)].logLikelihood >= row.log_likelihood - 0.01,
  );
  line(
    `The ${menu.length} menu fits on ${sample.length} returns`,
    `${seconds.toFixed(2).padStart(8)} s   ${reached.length} of ${admissible.length} reach rugarch's likelihood`,
  );
}

function checkWindows(series) {
  const fits = new Map();
  let usable = 0;
  for (const { factor, months, returns } of series) {
    for (let end = RETURNS; end <= returns.length; end++) {
      const window = returns.slice(end - RETURNS, end);
      const fit = fitUsableGarch(window);
      const risk = tailRisk(filterGarch(fit, window).next, 0.99);
      if (fit.fit && risk.var > 0 && Number.isFinite(risk.es)) usable++;
      fits.set(factor + months[end - 1], fit);
    }
  }
  const lowered = [...fits.values()].filter(({ rejected }) => rejected.length > 0).length;
  line(
    'Real nine-year windows with a usable forecast',
    `${usable} of ${fits.size}; ${lowered} by a simpler model`,
  );
  const rows = rowsOf(realData, 'garch_fits.csv');
  const gains = rows.map((row) => {
    const { fit, rejected } = fits.get(row.factor + row.month);
    return rejected.length > 0 ? -Infinity : fit.logLikelihood - row.log_likelihood;
  });
  const count = (least) => gains.filter((gain) => gain >= least).length;
  line(
    "  reaching rugarch's likelihood, less 0.01",
    `${count(-0.01)} of ${rows.length}; ${count(0.01)} pass it by 0.01`,
  );
}

const madeUp = reference('returns.csv');
const column = (name) => madeUp.map((row) => Number(row[name]));
const series = existsSync(realData) ? realSeries() : undefined;
if (!series)
  console.log('The real market data is absent, so the default fit is timed on made-up returns.');

timeDefaultFit(
  series?.map(({ returns }) => returns.slice(-RETURNS)) ??
    [...'abcd'].flatMap((name) =>
      [0, 1, 2, 3].map((k) => column(name).slice(k * RETURNS, (k + 1) * RETURNS)),
    ),
);
timeMenu(column('a').slice(0, 500));
if (series) checkWindows(series);
