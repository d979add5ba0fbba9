import seedrandom from 'seedrandom';
import { monthRange } from '../../../src/engine/calendar/month';
import { Refusal } from '../../../src/engine/refusal';
import { refuseUnmatchedInputs } from '../../../src/runs/planning/unmatched-inputs';
import { splitChange } from '../../../src/measures/changes/split-change';
import { challengerVar } from '../../../src/measures/var/joint-var';
import { check } from '../../../src/measures';
import { headline as headlineStage } from '../../../src/measures/headline/headline';
import { intake } from '../../../src/measures/inputs/intake';
import { quality } from '../../../src/measures/inputs/quality';
import { totals } from '../../../src/measures/var/totals';
import { attemptInMemory, csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import { realMonth } from '../../support/real-months';
import { describeWithSharedData } from '../../support/shared-data';
import { slipsIn } from '../../support/slips';
import { studySize } from '../../support/study';

// The sample is the crash of March 2020 and the month after, with each kind of slip twice.
const [MONTH_BEFORE, ...MONTHS] = studySize(
  monthRange('2018-12', '2023-06'),
  monthRange('2020-02', '2020-04'),
);
const SLIPS = studySize(200, 14);
const MATERIAL = 0.25;
/** The checks follow every task, but read only these stages and what they need. */
const options = {
  only: [headlineStage, totals, challengerVar, splitChange, quality, intake],
  then: check,
};

const read = (table) => csvFile(table.map((row) => row.join()).join('\n'));
const readAll = (tables) =>
  Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, read(table)]));
const headline = ({ rows }) =>
  theRow(rows.headline_figures, { bank: 'ALL', risk_class: 'ALL' }).var;
const reasons = ({ rows }) => where(rows.checks, { tripped: true });

/** `refused`, or how far the headline moves and whether the month is held. */
async function outcomeOf(files, [name, table], sound, more) {
  try {
    const attempt = await attemptInMemory(Object.values({ ...files, [name]: read(table) }), more);
    refuseUnmatchedInputs(attempt.run, []);
    if (attempt.tasks.some(({ state }) => state !== 'done')) return { refused: true };
    return { move: headline(attempt) / headline(sound) - 1, held: reasons(attempt).length > 0 };
  } catch (error) {
    if (error instanceof Refusal) return { refused: true };
    throw error;
  }
}

describeWithSharedData(`every real month from ${MONTHS[0]} to ${MONTHS.at(-1)}`, () => {
  const [heldInError, outcomes] = [[], []];

  beforeAll(async () => {
    const random = seedrandom('slips');
    let before = realMonth(MONTH_BEFORE);
    let previous = await runInMemory(Object.values(readAll(before)), {
      ...options,
      month: MONTH_BEFORE,
    });
    for (const [i, month] of MONTHS.entries()) {
      const tables = realMonth(month);
      const [files, more] = [readAll(tables), { ...options, month, previous, reuse: new Map() }];
      const sound = await runInMemory(Object.values(files), more);
      heldInError.push(
        ...reasons(sound).map(({ name, message }) => `${month} ${name}: ${message}`),
      );

      const slips = Object.entries(slipsIn(tables, before, random));
      while (outcomes.length < (SLIPS * (i + 1)) / MONTHS.length) {
        const [kind, plant] = slips[outcomes.length % slips.length];
        const slip = plant();
        outcomes.push({
          about: `${month}, ${kind} in ${slip[0]} ${slip[2]}`,
          ...(await outcomeOf(files, slip, sound, more)),
        });
      }
      // Without its own month before, so that memory does not hold the whole chain.
      [before, previous] = [tables, { run: { ...sound.run, previous: async () => undefined } }];
    }
  }, 3_000_000);

  test('is published unattended', () => expect(heldInError).toEqual([]));

  test('of the slips planted in them that move the headline by a quarter, 95% are held', () => {
    const material = outcomes.filter(({ move }) => Math.abs(move) > MATERIAL);
    const through = outcomes
      .filter(({ refused, held }) => !refused && !held)
      .sort((a, b) => Math.abs(b.move) - Math.abs(a.move));
    console.info(
      [
        `${outcomes.length} slips: ${where(outcomes, { refused: true }).length} refused, ${where(outcomes, { held: true }).length} held.`,
        `${where(material, { held: true }).length} of the ${material.length} that move the headline by a quarter are held.`,
        ...through.map(({ about, move }) => `Published, ${(100 * move).toFixed(1)}% out: ${about}`),
      ].join('\n'),
    );
    expect(outcomes).toHaveLength(SLIPS);
    expect(material.length).toBeGreaterThan(SLIPS / 5);
    expect(where(material, { held: true }).length / material.length).toBeGreaterThanOrEqual(0.95);
  });
});
