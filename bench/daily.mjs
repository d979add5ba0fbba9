// The daily model on real markets: what it adds to a month's time, and its record on ten-day losses.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ALL } from '../dist/src/engine/codes.js';
import { dailyMoves } from '../dist/src/engine/daily/daily-moves.js';
import { scoreDays, walkDays } from '../dist/src/engine/evaluation/daily-walk.js';
import { readInputFiles } from '../dist/src/ingest/read-input-files.js';
import { dailySeriesIn, walkDailyFile } from '../dist/src/evaluation/daily-walks.js';
import { dailyHistory } from '../dist/src/portfolios/markets/followed-series.js';
import { classesOf, portfoliosOf } from '../dist/src/portfolios/exposures/bank-exposures.js';
import { sensitivitiesOf } from '../dist/src/portfolios/exposures/exposure-portfolio.js';
import { runSettings } from '../dist/src/settings/settings.js';
import { inHomeCurrency } from '../dist/src/ingest/store/daily-history.js';
import { measure, realData, scratchFolder, show } from './support/command.mjs';

const [workbooks, daily] = ['workbooks', 'daily'].map((name) => join(realData, name));
if (!existsSync(daily)) {
  console.log('The real daily files are absent.');
  process.exit();
}

if (!process.argv.includes('--record')) {
  const timed = async (label, home, ...args) => {
    const measured = await measure(home, ...args);
    show(label, measured, `${measured.cpu.toFixed(1)} s of CPU`);
  };
  const [month, home] = [['run', workbooks, '--threads', '2'], scratchFolder()];
  await timed('the real month', scratchFolder(), ...month);
  await timed('  and loading all the daily history', scratchFolder(), ...month, daily);
  await timed('loading the daily history alone', home, 'ingest', daily);
  await timed('  and then the real month', home, ...month);
  await timed('evaluate on daily equity', home, 'evaluate', join(daily, 'equity.csv'));
}

const settings = runSettings.parse({});
const options = { ...settings, methods: ['daily', 'challenger'], windowMonths: 60 };
const SPANS = {
  'to 2012': (date) => date < '2013',
  later: (date) => date >= '2013',
  all: () => true,
};

function showRecord(label, steps) {
  for (const [span, holds] of Object.entries(SPANS)) {
    const scores = scoreDays(steps.filter(({ date }) => holds(date))).map(
      ({ method, long, short, pinballRatio }) =>
        `${method} ${(100 * long).toFixed(2)} / ${(100 * short).toFixed(2)}%, ${pinballRatio.toFixed(3)}`,
    );
    if (scores.length > 0) console.log(`${label}, ${span}`.padEnd(32), scores.join('    '));
  }
}

console.log("\nExceeded long / short, and pinball loss over the challenger's");
const files = await readInputFiles([daily]);
for (const file of files) showRecord(file.name, walkDailyFile(file, options).steps);

// The banks' positions of June 2023 that have a daily history. A ladder counts whole, or not at all.
const datasets = [...files, ...(await readInputFiles([workbooks]))].flatMap(
  (file) => file.datasets,
);
const byKind = new Map();
for (const { kind, rows } of datasets) byKind.set(kind, (byKind.get(kind) ?? []).concat(rows));
const input = (kind) =>
  kind.name === 'daily_prices' ? inHomeCurrency(byKind.get(kind)) : (byKind.get(kind) ?? []);
const run = { month: '2023-06', settings, input };
const { factors } = dailyHistory(run);
const sources = factors.map(({ source }) => source);
const all = dailyMoves(files.flatMap(dailySeriesIn), sources);
// Curves that begin later would leave no years to 2012.
const since = all.days.indexOf('2005-01-03');
const isQuoted = (i) => factors[i].hasHistory && !Number.isNaN(all.moves[i][since]);
const kept = (list) => list.filter((_, i) => isQuoted(i));
const isWhole = (holding) =>
  sensitivitiesOf(factors, [holding]).every((size, i) => size === 0 || isQuoted(i));
const history = { days: all.days, factors: kept(sources), moves: kept(all.moves) };
for (const riskClass of ['fx', 'equity', 'rates', ALL]) {
  const positions = portfoliosOf(run, classesOf(run, riskClass))
    .map(({ bank, holdings }) => [bank, kept(sensitivitiesOf(factors, holdings.filter(isWhole)))])
    .filter(([, sensitivities]) => sensitivities.some(Boolean));
  const steps = walkDays(history, new Map(positions), options);
  showRecord(
    `banks, ${riskClass}`,
    steps.filter(({ factor }) => factor !== ALL),
  );
  showRecord(
    `system, ${riskClass}`,
    steps.filter(({ factor }) => factor === ALL),
  );
}
