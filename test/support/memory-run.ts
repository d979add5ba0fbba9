import { readFileSync } from 'node:fs';
import { RESULT_TABLES } from '../../src/db/schema';
import { Refusal } from '../../src/engine/refusal';
import { readInputFile } from '../../src/ingest/read-input-file';
import { originsIn } from '../../src/ingest/store/read-origins';
import computeInThread from '../../src/runs/queue/compute-in-thread';
import { planRun, taskNamed } from '../../src/runs/planning/plan';
import { storedRun } from '../../src/runs/stored-run';
import { asStored, resultsInMemory } from '../../src/runs/task-results';
import { stageWithId } from '../../src/measures';
import { runSettings } from '../../src/settings/settings';

/** Fitting takes most of a run's time, so a test file fits the same input only once. */
const FITTING = ['estimate', 'backtest'];
const fitted = new Map();

/** Reads the lines of a CSV file. */
export const csvFile = (...lines) =>
  readInputFile('file.csv', Buffer.from(`${lines.join('\n')}\n`));

/** Reads a file on disk. */
export const fileAt = (path) => readInputFile(path, readFileSync(path));

/** The rows that have these values. */
export const where = (rows, values) =>
  rows.filter((row) => Object.entries(values).every(([name, value]) => row[name] === value));

/** The row that has these values, of which there must be just one. */
export function theRow(rows, values = {}) {
  const found = where(rows, values);
  if (found.length !== 1) throw new Error(`${found.length} rows have ${JSON.stringify(values)}.`);
  return found[0];
}

/**
 * Runs a month's stages one after another, with no database.
 *
 * - `files`: contents by file name, or a list of files already read. They hold one version of each
 *   series: nothing here chooses among versions.
 * - `previous`: the month before, as this function returned it. Its inputs are the earlier ones.
 * - `replaced`: likewise, the month's current run, which this one replaces.
 * - `confirmed`: the queries that a person has confirmed, each with its `month`.
 * - `only`: the stages to run, with the tasks that they need. One that has the id of a real stage
 * reads in its place.
 * - `then`: a stage to run after those, whatever else it is planned to need.
 * - `reuse`: a map in which attempts at the same month share their results.
 *
 * It gives `rows` by view name, and `tasks` with the `state` and `error` that `risk.tasks` shows.
 */
export async function attemptInMemory(
  files,
  {
    settings = {},
    month = '2023-06',
    previous = undefined,
    replaced = undefined,
    confirmed = [],
    only = undefined,
    then = undefined,
    reuse = undefined,
  } = {},
) {
  const inputFiles = read(files);
  const inputs = {
    month,
    settings: runSettings.parse(settings),
    input: inputOf(inputFiles, month),
  };
  const plan = planRun(inputs, 'trial');
  const steps = neededBy(only, plan);
  const needs = steps.map(({ position }) => position);
  steps.push(...plan.flatMap((step) => (step.stageId === then?.id ? { ...step, needs } : [])));
  const [results, tasks, done] = [new Map(), [], new Set()];
  const run = storedRun(
    {
      id: ((replaced ?? previous)?.run.id ?? 0) + 1,
      inputs,
      tasks: steps,
      intakeFlags: inputFiles.flatMap(({ datasets }) =>
        datasets.flatMap(({ flags = [] }) => flags),
      ),
      repeats: null,
      earlierRows: async (kind) =>
        previous && kind.span !== 'until-replaced' ? previous.run.input(kind) : [],
      previous: async () => previous?.run,
      replaced: async () => replaced?.run,
      past: async (count) =>
        previous ? [previous.run, ...(await previous.run.past(count))].slice(0, count) : [],
      confirmations: async () => confirmed,
      origins: async (kind) =>
        originsIn(inputFiles, kind).filter(({ row }) => isFor(month, kind, row)),
    },
    resultsInMemory(async (task) => {
      if (!results.has(keyOf(task))) throw new Error(`The run has no result for ${keyOf(task)}.`);
      return results.get(keyOf(task));
    }),
  );
  for (const step of steps) {
    const outcome = { stage: step.stage, subject: step.subject, state: 'blocked', error: null };
    tasks.push(outcome);
    if (!step.needs.every((need) => done.has(need))) continue;
    const stage = only?.find(({ id }) => id === step.stageId) ?? stageWithId(step.stageId);
    try {
      results.set(keyOf(step), await carryOut(run, stage, step, reuse));
      done.add(step.position);
      outcome.state = 'done';
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      Object.assign(outcome, { state: 'failed', error: error.message });
    }
  }
  const rows = Object.keys(RESULT_TABLES).map((view) => [
    view,
    rowsIn([...results.values()], view),
  ]);
  return { run, tasks, rows: Object.fromEntries(rows) };
}

/** The same, for a month that should succeed: it throws the first refusal. */
export async function runInMemory(files, options = {}) {
  const attempt = await attemptInMemory(files, options);
  const [failed] = where(attempt.tasks, { state: 'failed' });
  if (failed) throw new Error(`${failed.stage} ${failed.subject}: ${failed.error}`);
  return attempt;
}

const read = (files) =>
  Array.isArray(files)
    ? files
    : Object.entries(files).map(([name, content]) => readInputFile(name, Buffer.from(content)));

const isFor = (month, kind, row) =>
  kind.span === 'snapshot' ? row.month === month : !(row.month > month);

function inputOf(files, month) {
  const byKind = new Map();
  for (const { kind, rows } of files.flatMap((file) => file.datasets)) {
    const seen = rows.filter((row) => isFor(month, kind, row));
    byKind.set(kind.name, (byKind.get(kind.name) ?? []).concat(seen));
  }
  return (kind) => byKind.get(kind.name) ?? [];
}

const keyOf = ({ stageId, subject }) => `${stageId} ${subject}`;

const rowsIn = (results, view) =>
  results.flatMap(({ tables }) => tables.flatMap((one) => (one.table === view ? one.rows : [])));

function neededBy(stages, steps) {
  if (!stages) return steps;
  const needed = new Set();
  for (const { stageId, position, needs } of steps.toReversed()) {
    if (!needed.has(position) && !stages.some(({ id }) => id === stageId)) continue;
    for (const one of [position, ...needs]) needed.add(one);
  }
  return steps.filter(({ position }) => needed.has(position));
}

async function carryOut(run, stage, step, reuse = FITTING.includes(stage.name) && fitted) {
  const work = {
    stageId: stage.id,
    seed: `${run.settings.seed}/${stage.name}/${step.subject}`,
    input: JSON.stringify((await stage.read(run, taskNamed(step).subject)) ?? null),
  };
  if (!reuse) return resultOf(work);
  const key = Object.values(work).join('\n');
  if (!reuse.has(key)) reuse.set(key, resultOf(work));
  return reuse.get(key);
}

function resultOf(work) {
  const answer = computeInThread(work);
  if ('refusal' in answer) throw new Refusal(answer.refusal);
  return asStored(answer.result);
}
