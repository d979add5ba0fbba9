import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { runSettingsOf } from '../../../src/settings/load-settings';
import { loadFiles } from '../../../src/runs/planning/load-files';
import { startThreads } from '../../../src/runs/queue/threads';
import { approveRun, withdrawFile, withdrawRun } from '../../../src/runs/standing/decisions';
import { shelveReport } from '../../../src/runs/upkeep/update-pages';
import { inputFiles, installation } from '../../support/installation';
import { pinned } from '../../support/plain-month';
import { textOf } from '../../support/report-pages';
import { equityMonth, exposures } from '../../support/small-month';
import { studySize } from '../../support/study';

// Plays random sequences of commands on one installation. After each command, all that it shows must be what a new
// installation gives from the files that stand. Every figure here is made up.

const MONTHS = ['2023-04', '2023-05', '2023-06'];
const SETTINGS = { equity: pinned('TW', 'US') };

const closes = (days) => ['date,TW', ...Object.entries(days)].join('\n');
const MARKETS = {
  'index.csv': equityMonth()['index.csv'],
  'funds.csv': 'bank,own_funds\nSB1,9000000\nCB2,1500000\n',
  'closes.csv': closes({
    '2023-06-27': 101,
    '2023-06-28': 100,
    '2023-06-29': 99,
    '2023-06-30': 100,
  }),
};

/** Each month's return; a small correction of one bank; and one so large that it is held. */
const RETURNS = Object.fromEntries(
  MONTHS.flatMap((month, m) =>
    [
      [
        ['SB1', 800_000 + 31_000 * m, 0],
        ['CB2', 100_000 + 7000 * m, 50_000 - 3000 * m],
      ],
      [['SB1', 820_000 + 31_000 * m, 0]],
      [['SB1', 1_050_000 + 31_000 * m, 0]],
    ].map((banks, version) => [`${month}-v${version}.csv`, exposures(month, ['TW', 'US'], banks)]),
  ),
);

const QUOTES = {
  'calm.csv': closes({ '2023-07-03': 99.5, '2023-07-04': 99 }),
  'false-fall.csv': closes({ '2023-07-04': 89 }),
  'slipped.csv': closes({ '2023-07-05': 9.8 }),
  'real-fall.csv': closes({ '2023-07-05': 98, '2023-07-06': 85 }),
};

let threads;
beforeAll(() => (threads = startThreads(1)));
afterAll(() => threads.stop());

async function open(approval, copied) {
  const office = await installation(threads, { ...SETTINGS, operations: { approval } }, copied);
  office.load = (files) =>
    office.db.transaction((sql) => loadFiles(sql, inputFiles(files), office.settings));
  return office;
}

const frozen = new Map();

/** A new installation that has been given these returns, month by month. Each is made once, from the one with a month less. */
async function givenOnly(returns) {
  if (frozen.has(returns.join())) return frozen.get(returns.join());
  const month = returns.at(-1)?.slice(0, 7);
  const own = returns.filter((name) => name.startsWith(month));
  const office = await open('never', month && (await givenOnly(returns.slice(0, -own.length))));
  try {
    if (!month) await office.load(MARKETS);
    for (const name of own) await office.load({ [name]: RETURNS[name] });
    if (month) await office.start({}, month);
    await office.finish();
  } finally {
    frozen.set(returns.join(), await office.freeze());
  }
  return frozen.get(returns.join());
}

// These tell how a month came to be published, which is not the same in the two installations.
const VIEWS_OF_THE_PAST =
  `alerts audit_log check_cells checks data_quality files monitor monitor_markets revisions run_files runs
  standings suspect_quotes tasks`.split(/\s+/);
const SECTIONS_OF_THE_PAST = /<section id="(run|checks|quality)">[^]*?<\/section>/g;

const mainOf = (page) => /<main>[^]*<\/main>/.exec(page)[0];
const stampsOf = (page) => textOf(/<!--standing-->[^]*<!--\/standing-->/.exec(page)[0]);
const bodyOf = (page) => mainOf(page).replace(/<!--standing-->[^]*<!--\/standing-->/, '');
const numbersIn = (markup) =>
  textOf(markup.replaceAll('<', ' <'))
    .match(/−?\d[\d,.]*/g)
    ?.join(' ');

function pagesOf({ reports }, { as_of, run_id }) {
  const folder = join(reports, as_of.slice(0, 7), `run-${run_id}`);
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    name.endsWith('.en.html'),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

/** The current views, the monitor's open alerts, and the figures on the pages that stand. */
async function shownBy(office) {
  const { db } = office;
  const rowsOf = async (from) =>
    (await db.query(`SELECT (to_jsonb(t) - 'run_id')::text AS row FROM ${from} ORDER BY 1`)).map(
      ({ row }) => row,
    );
  const views = await db.query(
    `SELECT viewname FROM pg_views WHERE schemaname = 'risk' AND viewname !~ '_history$' AND viewname <> ALL ($1)`,
    [VIEWS_OF_THE_PAST],
  );
  const shown = {};
  for (const { viewname } of views) shown[viewname] = await rowsOf(`risk.${viewname} t`);
  // A corrected query tells of a file that no longer stands.
  shown.bank_queries = await rowsOf(`risk.bank_queries t WHERE state <> 'corrected'`);
  // An earlier month keeps a monitor only if it had one while it was the last.
  for (const view of ['monitor', 'monitor_markets', 'suspect_quotes'])
    shown[view] = await rowsOf(
      `risk.${view} t WHERE as_of = (SELECT max(as_of) FROM risk.runs WHERE is_current)`,
    );
  shown.alerts = await rowsOf(`(SELECT event, as_of, day, bank, risk_class, detail FROM risk.alerts
    WHERE state = 'open' AND event ~ '^(monitor|quote)') t`);
  for (const run of await db.query('SELECT * FROM risk.runs WHERE is_current')) {
    for (const [name, page] of Object.entries(pagesOf(office, run))) {
      const body = bodyOf(page).replace(SECTIONS_OF_THE_PAST, '');
      // The warnings of the first screen count the checks that tripped, so the system's pages are read by their tables and tiles.
      const figures = name.startsWith('banks')
        ? [body]
        : body.match(/<figure[^]*?<\/figure>|<div class="tile[^]*?<\/div>/g);
      shown[`${run.as_of} ${name}`] = numbersIn(figures.join(''));
    }
  }
  if (shown.monitor.length > 0)
    shown.monitorPage = numbersIn(
      mainOf(readFileSync(join(office.reports, 'monitor.en.html'), 'utf8')),
    );
  return shown;
}

const fresh = new Map();

/** What a new installation shows when it is given these returns, and then these daily files. Null is no monitor at all. */
async function shownAfresh(returns, quotes) {
  const key = JSON.stringify([returns, quotes]);
  if (fresh.has(key)) return fresh.get(key);
  const office = await open('never', await givenOnly(returns));
  try {
    for (const name of quotes ?? []) await office.load({ [name]: QUOTES[name] });
    if (quotes) await office.finish({ monitor: 'person' });
    return fresh.set(key, await shownBy(office)).get(key);
  } finally {
    await office.close();
  }
}

const runsOf = ({ db }) =>
  db.query(`SELECT r.*, overtaken_by, withdrawn_files, ARRAY(
      SELECT file FROM risk.run_files f WHERE f.run_id = r.run_id AND kind = 'equity_exposures' ORDER BY file) AS returns
    FROM risk.runs r JOIN risk.standings USING (run_id) ORDER BY r.as_of, run_id`);

async function expectOthersNotToStand(office, runs) {
  for (const run of runs) {
    const current = runs.find((one) => one.is_current && one.as_of === run.as_of);
    // A draft that was overtaken or withdrawn before it had a report is never given one.
    if (run.report_path === null && run !== current) continue;
    for (const [name, page] of Object.entries(pagesOf(office, run))) {
      const standing = current && pagesOf(office, current)[name];
      // A query's letter is never said to hold.
      const holds =
        name.startsWith('banks') &&
        !page.includes('query on your return') &&
        standing &&
        numbersIn(bodyOf(standing)) === numbersIn(bodyOf(page));
      const said = `run ${run.run_id}, ${name}: ${stampsOf(page)}`;
      if (run === current)
        expect(said).not.toMatch(/Do not use|no longer stands|Draft|withdrawn file/);
      else if (run.state === 'held')
        expect(said).toMatch(run.overtaken_by ? /Overtaken draft(?!.*approve)/ : /Draft/);
      else expect(said).toMatch(holds ? /no longer stands.*still holds/ : /Do not use/);
      if (run !== current && !holds)
        expect(said).toContain(current ? `Run ${current.run_id} stands` : 'No run stands');
    }
  }
}

/** A month with a held run waits for a person, who here approves it. */
async function decideWhatWaits(office) {
  for (let stale = await office.stale(); stale.length > 0; stale = await office.stale()) {
    const [{ what, month }] = stale;
    const own = (await runsOf(office)).filter(({ as_of }) => as_of.startsWith(month));
    const current = own.find(({ is_current }) => is_current);
    const held = own.findLast(({ state, run_id }) => state === 'held' && run_id > current?.run_id);
    const page = current && stampsOf(pagesOf(office, current)['report.en.html']);
    expect({ stale, held: held?.state, page }).toMatchObject({
      held: 'held',
      page: expect.stringMatching(
        { figures: /withdrawn file/, comparison: /out of date/ }[what] ??
          'Nothing else may be left stale.',
      ),
    });
    await office.db.transaction((sql) =>
      held.withdrawn_files.length > 0
        ? withdrawRun(sql, held.run_id, 'Why')
        : approveRun(sql, held.run_id, 'Why', false),
    );
    await office.finish();
  }
}

async function expectAsAfresh(model, office) {
  await decideWhatWaits(office);
  const runs = await runsOf(office);
  const returns = runs.flatMap((run) => (run.is_current ? run.returns : []));
  expect(returns.filter((name) => model.withdrawn.includes(name))).toEqual([]);
  const isMonitored =
    (await office.db.query(`SELECT FROM store.runs WHERE kind = 'monitor'`)).length > 0;
  expect(await shownBy(office)).toEqual(
    await shownAfresh(returns, isMonitored ? model.quotes : null),
  );
  await expectOthersNotToStand(office, runs);
}

const tally = { commands: 0, crashes: 0 };

/**
 * A command does `act`, which commits, and then the step that every command ends with. With `uses`, it is killed
 * during that step, and the next command has to mend what it left.
 */
const command = (name, check, act, monitor) => (uses) => ({
  check,
  toString: () => `${name}${uses === null ? '' : `, killed at ${uses}`}`,
  async run(model, office) {
    const after = await act(model, office);
    tally.commands++;
    if (!(await office.finish({ monitor, uses: uses ?? Infinity }))) {
      tally.crashes++;
      // If nothing is said to be stale, nothing may be.
      if ((await office.stale()).length === 0) await expectAsAfresh(model, office);
      await office.finish({ monitor });
    }
    await after?.();
    await expectAsAfresh(model, office);
  },
});

const nth = (list, n) => list[n % list.length];
const standing = async (office, month) =>
  (await runsOf(office)).find((run) => run.is_current && run.as_of.startsWith(month));

const load = (name) =>
  command(
    `load ${name}`,
    (model) => !model.withdrawn.includes(name),
    async (model, office) => {
      model.returns = [...new Set([...model.returns, name])];
      const { id } = await office.start({ [name]: RETURNS[name] }, name.slice(0, 7));
      return async () => {
        const run = (await runsOf(office)).find(({ run_id }) => run_id === id);
        expect(run.returns).toContain(name);
        if (run.state !== 'held')
          expect((await standing(office, name.slice(0, 7))).returns).toContain(name);
      };
    },
  );

const monitor = (name) =>
  command(
    `monitor ${name}`,
    (model) => !model.withdrawn.includes(name),
    async (model, office) => {
      model.quotes = [...model.quotes.filter((one) => one !== name), name];
      await office.load({ [name]: QUOTES[name] });
    },
    'person',
  );

const withdrawAFile = (n) =>
  command(
    `withdraw file ${n}`,
    ({ returns, quotes }) => returns.length + quotes.length > 0,
    async (model, { db, settings }) => {
      const name = nth([...model.quotes, ...model.returns].toReversed(), n);
      for (const list of ['returns', 'quotes'])
        model[list] = model[list].filter((one) => one !== name);
      model.withdrawn.push(name);
      await db.transaction((sql) => withdrawFile(sql, name, 'Why', runSettingsOf(settings)));
    },
  );

/** A command on one of the runs that `suits`, if there is one. */
const onARun = (name, suits, act) => (n) =>
  command(
    `${name} ${n}`,
    () => true,
    async (_, office) => {
      const run = nth((await runsOf(office)).filter(suits).toReversed(), n);
      return run && act(run, office);
    },
  );

const approve = onARun(
  'approve',
  (run) => !run.is_current && run.withdrawn_files.length === 0,
  async (run, office) => {
    await office.db.transaction((sql) => approveRun(sql, run.run_id, 'Why', false));
    return async () =>
      expect((await standing(office, run.as_of.slice(0, 7))).returns).toEqual(run.returns);
  },
);
const withdrawARun = onARun(
  'withdraw run',
  (run) => run.state !== 'withdrawn',
  (run, { db }) => db.transaction(async (sql) => void (await withdrawRun(sql, run.run_id, 'Why'))),
);
const report = onARun(
  'report',
  () => true,
  async (run, { place }) => void (await shelveReport(place, run.run_id)),
);

const killed = fc.option(fc.nat(250), { freq: 2 });
const of = (make, argument) => fc.tuple(argument, killed).map(([value, uses]) => make(value)(uses));
const loads = of(load, fc.constantFrom(...Object.keys(RETURNS)));
const COMMANDS = [
  loads,
  loads,
  of(monitor, fc.constantFrom(...Object.keys(QUOTES))),
  ...[withdrawAFile, withdrawARun, approve, report].map((make) => of(make, fc.nat(5))),
];

const SEQUENCES = Number(process.env.TAILWATCH_SEQUENCES ?? studySize(200, 3));

test(
  `after each command of ${SEQUENCES} random sequences, all is as in a new installation`,
  async () => {
    const commands = fc.commands(COMMANDS, { maxCommands: 8, size: 'max' });
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 0, max: 2 }),
        fc.boolean(),
        commands,
        async (first, isMonitored, sequence) => {
          const returns = MONTHS.slice(first).map((month) => `${month}-v0.csv`);
          const [model, real] = [
            { returns, quotes: [], withdrawn: [] },
            await open('exceptions', await givenOnly(returns)),
          ];
          const opening = isMonitored ? [monitor('false-fall.csv')(null)] : [];
          try {
            await fc.asyncModelRun(() => ({ model, real }), [...opening, ...sequence]);
          } finally {
            await real.close();
          }
        },
      ),
      // Shrinking would replay hundreds of sequences. A failure prints its own, which is short.
      {
        seed: Number(process.env.TAILWATCH_SEED ?? 2023),
        numRuns: SEQUENCES,
        endOnFailure: true,
        unbiased: true,
      },
    );
    expect(tally.crashes).toBeGreaterThan(0);
    if (SEQUENCES > 3)
      process.stdout.write(`${tally.commands} commands, of which ${tally.crashes} were killed.\n`);
  },
  120_000 * SEQUENCES,
);
