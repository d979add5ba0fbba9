import seedrandom from 'seedrandom';
import { monthRange } from '../../../src/engine/calendar/month';
import { Refusal } from '../../../src/engine/refusal';
import { headline } from '../../../src/measures/headline/headline';
import { queryReturns } from '../../../src/measures/queries/query-returns';
import { csvFile, runInMemory, where } from '../../support/memory-run';
import { COLUMNS, movingBanks, returnCsv } from '../../support/moving-banks';
import { realMonth } from '../../support/real-months';
import { returnSlips } from '../../support/return-slips';
import { describeWithSharedData } from '../../support/shared-data';
import { studySize } from '../../support/study';

// Made-up banks on real markets, through the crash of March 2020. Three clean months come first.
const MONTHS = studySize(monthRange('2019-01', '2021-09'), monthRange('2019-12', '2020-03'));
const CLEAN_FIRST = 3;
const SLIPS = studySize(300, 9);
const MATERIAL = 0.25;
// The challenger measures how far a slip moves a bank's VaR, since it needs no fitting. The holds are
// not made, so a slip counts as stopped only if it is queried or refused.
const options = { only: [headline, queryReturns], settings: { headline: 'challenger' } };

const read = (tables, month) =>
  Object.fromEntries(
    Object.entries(tables).map(([name, table]) => [name, csvFile(returnCsv(name, table, month))]),
  );

/** The month's real prices and yields, and how many times last month's each price is. */
function marketsOf(month) {
  const { fx, equity, curves } = realMonth(month);
  const files = [fx, equity, curves].map((table) => csvFile(table.join('\n')));
  const moves = ['fx', 'equity'].map((name, i) => [
    name,
    COLUMNS[name].map((factor) => {
      const [before, now] = where(files[i].datasets[0].rows, { factor }).slice(-2);
      return now.price / before.price;
    }),
  ]);
  return { files, moves: Object.fromEntries(moves) };
}

/** How far a slip moves a bank's headline VaR or its capital ratio, whichever is more. */
function moveOf(bank, sound, slipped) {
  const figures = ({ rows, tables }) => [
    where(rows.headline_figures, { bank, risk_class: 'ALL' })[0]?.var ?? 0,
    tables.funds[bank][0] / tables.funds[bank][1],
  ];
  const [before, after] = [figures(sound), figures(slipped)];
  return Math.max(...before.map((was, i) => Math.abs(after[i] / was - 1)));
}

async function outcomesOf({ changed, banks, isSwap }, sound, files, more) {
  try {
    const run = await runInMemory(Object.values({ ...files, ...read(changed, more.month) }), more);
    const slipped = { ...run, tables: { ...sound.tables, ...changed } };
    // A query that the clean month has too is no credit to the rules.
    const fresh = run.rows.bank_queries.filter(
      ({ query_id }) => where(sound.rows.bank_queries, { query_id }).length === 0,
    );
    return banks.map((bank) => ({
      bank,
      move: moveOf(bank, sound, slipped),
      isQueried: where(fresh, { bank }).length > 0,
      showsAnother:
        isSwap && where(run.rows.bank_queries, { bank, owner_in_doubt: true }).length === 0,
    }));
  } catch (error) {
    if (error instanceof Refusal)
      return banks.map((bank) => ({ bank, move: Infinity, isRefused: true }));
    throw error;
  }
}

const percent = (part, whole) => `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;
const banksQueried = ({ rows }) => new Set(rows.bank_queries.map(({ bank }) => bank)).size;

describeWithSharedData(
  `made-up banks on the real markets of ${MONTHS[0]} to ${MONTHS.at(-1)}`,
  () => {
    const [clean, slips] = [[], []];

    beforeAll(async () => {
      const [next, random, confirmed] = [movingBanks('unseen'), seedrandom('unseen slips'), []];
      let previous;
      for (const [i, month] of MONTHS.entries()) {
        const markets = marketsOf(month);
        const tables = next(markets.moves);
        const files = { ...markets.files, ...read(tables, month) };
        const more = { ...options, month, previous, confirmed: [...confirmed], reuse: new Map() };
        const sound = { ...(await runInMemory(Object.values(files), more)), tables };
        clean.push({ month, count: banksQueried(sound), queries: sound.rows.bank_queries });
        // The banks confirm their true figures before the next month.
        confirmed.push(...sound.rows.bank_queries.map((query) => ({ ...query, month })));

        const kinds = Object.entries(returnSlips(tables, previous?.tables, random));
        while (slips.length < (SLIPS * (i + 1 - CLEAN_FIRST)) / (MONTHS.length - CLEAN_FIRST)) {
          const [kind, plant] = kinds[slips.length % kinds.length];
          const slip = plant();
          const banks = await outcomesOf(slip, sound, files, more);
          slips.push({ kind, about: `${month}, ${kind}: ${slip.about}`, banks });
        }
        previous = sound;
      }
    }, 3_000_000);

    test('in clean months at most one bank in 25 is queried', () => {
      const queried = clean.reduce((sum, { count }) => sum + count, 0);
      console.info(
        [
          `${percent(queried, 27 * clean.length)} banks' months are queried in error, and at most ${Math.max(...clean.map(({ count }) => count))} in one month.`,
          ...clean.flatMap(({ month, queries }) =>
            queries.map(({ message }) => `${month} ${message}`),
          ),
        ].join('\n'),
      );
      expect(queried / (27 * clean.length)).toBeLessThanOrEqual(1 / 25);
    });

    test("of the slips that move a bank's VaR or capital ratio by a quarter, 95% are stopped", () => {
      const isMaterial = ({ move }) => move >= MATERIAL;
      const isStopped = ({ isQueried, isRefused }) => isQueried || isRefused;
      const material = slips.filter(({ banks }) => banks.some(isMaterial));
      const count = (among, test) => among.filter(({ banks }) => banks.every(test)).length;
      const stopped = count(material, (bank) => !isMaterial(bank) || isStopped(bank));
      const through = slips.flatMap(({ about, banks }) =>
        banks.filter((bank) => !isStopped(bank)).map(({ move }) => ({ about, move })),
      );
      console.info(
        [
          `${percent(count(slips, isStopped), slips.length)} slips are stopped, and ${count(slips, (bank) => bank.isRefused)} of them refused.`,
          `${percent(stopped, material.length)} of those that move a bank by a quarter are stopped.`,
          `${slips.filter(({ kind }) => /banks swapped|funds swapped/.test(kind)).length} slips are swaps.`,
          ...through
            .sort((a, b) => b.move - a.move)
            .map(({ about, move }) => `Published, ${(100 * move).toFixed(1)}% out: ${about}`),
        ].join('\n'),
      );
      expect(slips).toHaveLength(SLIPS);
      expect(material.length).toBeGreaterThan(SLIPS / 4);
      expect(stopped / material.length).toBeGreaterThanOrEqual(0.95);
    });

    test("no swap of two unlike banks leaves one with the other's figures, on a page or in a query", () => {
      const unlike = slips.filter(({ banks }) => banks.some(({ move }) => move >= MATERIAL));
      const shown = unlike.filter(({ banks }) => banks.some(({ showsAnother }) => showsAnother));
      expect(shown.map(({ about }) => about)).toEqual([]);
    });
  },
);

test('clean months stay under one bank in 25 with other seeds, and when nobody confirms anything', async () => {
  const lines = [];
  for (const [scale, confirms] of studySize(
    [
      [0.07, true],
      [0.07, false],
      [0.14, true],
    ],
    [[0.07, false]],
  )) {
    let [queried, months] = [0, 0];
    for (let seed = 0; seed < studySize(10, 1); seed++) {
      const [next, confirmed] = [movingBanks(`clean ${seed}`, { scale }), []];
      let previous;
      for (const month of monthRange('2022-01', studySize('2023-12', '2022-06'))) {
        const files = Object.values(read(next(), month));
        previous = await runInMemory(files, {
          month,
          previous,
          confirmed: [...confirmed],
          only: [queryReturns],
        });
        if (confirms)
          confirmed.push(...previous.rows.bank_queries.map((query) => ({ ...query, month })));
        [queried, months] = [queried + banksQueried(previous), months + 27];
      }
    }
    lines.push({
      text: `Scale ${scale}, ${confirms ? '' : 'never '}confirmed: ${percent(queried, months)}`,
      rate: queried / months,
    });
  }
  console.info(lines.map(({ text }) => text).join('\n'));
  expect(lines.filter(({ rate }) => rate > 1 / 25)).toEqual([]);
}, 3_000_000);
