// Times `tailwatch evaluate` on the real FX history, beside the same refits in R's fGarch.
// With --record it prints the tables of docs/validation.md instead, which takes some minutes.
// With --search it prints that page's table of the search.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { textTable } from '../dist/src/cli/output/table.js';
import { scoreRecord } from '../dist/src/engine/evaluation/score-record.js';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const real = (name) => at(`../../shared/data/${name}`);
const rowsOf = (name) =>
  readFileSync(real(name), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

function evaluate(file, ...options) {
  const args = [
    at('../dist/src/cli/main.js'),
    'evaluate',
    file,
    '--format',
    'json',
    '--threads',
    '2',
    ...options,
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout).steps;
}

/** Seconds for one fit of the default model, over ten of the same windows. */
function fGarchSeconds() {
  const script = `suppressMessages(library(fGarch)); y <- 100 * diff(log(read.csv(commandArgs(TRUE)[1])[[2]]))
    cat(system.time(for (s in seq(1, 181, 20)) try(suppressWarnings(garchFit(~arma(1,1)+aparch(1,1), y[s:(s + 106)],
      delta = 2, include.delta = FALSE, cond.dist = "sged", trace = FALSE)), silent = TRUE))[["elapsed"]] / 10)`;
  const { status, stdout } = spawnSync('Rscript', ['-e', script, real('fx_monthly.csv')], {
    encoding: 'utf8',
  });
  return status === 0 ? Number(stdout) : undefined;
}

function time() {
  const start = performance.now();
  const refits = evaluate(real('fx_monthly.csv')).filter(
    (step) => step.method === 'univariate',
  ).length;
  const seconds = (performance.now() - start) / 1000;
  console.log(
    `evaluate fx_monthly.csv: ${refits} refits and five other methods in ${seconds.toFixed(1)} s on two threads (target 60 s)`,
  );
  const peer = fGarchSeconds();
  console.log(
    peer === undefined
      ? 'R with fGarch is not installed, so there is no peer.'
      : `fGarch: ${peer.toFixed(3)} s a fit, so ${((peer * refits) / 2).toFixed(0)} s for those refits on two cores`,
  );
}

function printScores(title, steps) {
  const rows = scoreRecord(steps).map((s) => [
    s.method,
    `${(100 * s.exceedanceRate).toFixed(2)}%`,
    s.trafficLight.zone,
    ...[s.kupiec.pValue, s.independence.pValue, s.christoffersen.pValue, s.pinballRatio].map((x) =>
      x.toFixed(3),
    ),
    ...[s.mrb, s.moc, s.aul, s.mul, s.mrsb, s.acerbiSzekely.statistic].map((x) => x?.toFixed(2)),
  ]);
  const header =
    'Method,Exceeded,Light,Kupiec,Indep.,Joint,Pinball,MRB,MOC,AUL,MUL,MRSB,ES Z'.split(',');
  console.log(`\n${title}: ${steps.length / rows.length} forecasts\n${textTable(header, rows)}`);
}

function record(folder) {
  const written = (name, rows) => {
    writeFileSync(join(folder, name), rows.map((row) => `${row.join(',')}\n`).join(''));
    return join(folder, name);
  };
  const two = ['--method', 'challenger,historical'];
  const ladders = (sign, ...options) =>
    [
      ['TWD', 0],
      ['TWD', 1],
      ['USD', 1],
    ].flatMap(([currency, shorts], i) => {
      const bands = rowsOf('ladder_system_2023-06.csv')
        .filter((row) => row[0] === currency)
        .map(([, band, long, short]) => [band, sign * long, sign * shorts * short]);
      const ladder = written('ladder.csv', [['band', 'long', 'short'], ...bands]);
      const steps = evaluate(real('curves_monthly.csv'), '--ladder', ladder, ...options);
      return steps.map((step) => ({ ...step, factor: `${step.factor} ${i}` }));
    });
  const prices = (...options) =>
    ['fx_monthly.csv', 'equity_monthly.csv'].flatMap((name) => evaluate(real(name), ...options));
  const [allPrices, allRates] = [prices(), ladders(1)];
  printScores('FX and equity', allPrices);
  printScores('Rates', allRates);

  // A short position is a long one in the inverse of the price.
  const [header, ...indices] = rowsOf('equity_monthly.csv');
  const inverse = written('inverse.csv', [
    header,
    ...indices.map(([month, ...row]) => [month, ...row.map((x) => 1e8 / x)]),
  ]);
  const splits = {
    'FX, long': allPrices.filter((step) => step.factor.length === 3),
    'Equity, long': allPrices.filter((step) => step.factor.length === 2),
    'Equity, short': evaluate(inverse, ...two),
    'Rates to 2019': allRates.filter((step) => step.month < '2020-01'),
    'Rates from 2020': allRates.filter((step) => step.month >= '2020-01'),
    'Rates, ladders reversed': ladders(-1, ...two),
    'Equity to 2018, window 48': evaluate(
      real('equity_monthly.csv'),
      ...two,
      '--window',
      '48',
    ).filter((step) => step.month < '2019-01'),
    'FX to 2007, window 48': evaluate(real('fx_monthly.csv'), ...two, '--window', '48').filter(
      (step) => step.month < '2008-01',
    ),
    'Rates to 2013, window 48': ladders(1, ...two, '--window', '48').filter(
      (step) => step.month < '2014-01',
    ),
    'KRW and HKD curves, window 30': ladders(1, ...two, '--window', '30', '--factor', 'KRW,HKD'),
  };
  const rows = Object.entries(splits).map(([name, steps]) => {
    const scores = scoreRecord(steps);
    const [own, other] = ['challenger', 'historical'].map((method) =>
      scores.find((s) => s.method === method),
    );
    const percents = [own, other].map((s) => `${(100 * s.exceedanceRate).toFixed(2)}%`);
    return [name, own.months, ...percents, own.pinballRatio.toFixed(3)];
  });
  console.log(
    `\n${textTable(['Sample', 'Forecasts', 'Challenger', 'Historical', 'Pinball'], rows)}`,
  );
}

/** The department's model as a run chooses it. The pinball ratio needs `historical`. */
function search() {
  const options = ['--search', '--method', 'univariate,challenger,historical'];
  const files = ['fx_monthly.csv', 'equity_monthly.csv'];
  printScores(
    'FX and equity, with the search',
    files.flatMap((name) => evaluate(real(name), ...options)),
  );
}

if (!existsSync(real('fx_monthly.csv'))) {
  console.log('evaluate: skipped, since the real market data in ../shared/data is absent.');
} else if (process.argv.includes('--record')) {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-bench-'));
  try {
    record(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
} else if (process.argv.includes('--search')) search();
else time();
