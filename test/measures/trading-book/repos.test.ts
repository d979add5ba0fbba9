import { join } from 'node:path';
import { bookCapitalStage } from '../../../src/measures/capital/charge-book';
import { bookScenarioStage } from '../../../src/measures/scenarios/book-scenarios';
import { bookVarStage } from '../../../src/measures/trading-book/book-var';
import { projectRoot } from '../../support/cli';
import { expectNear, weekdays } from '../../support/made-up-book';
import { csvFile, fileAt, runInMemory, theRow, where } from '../../support/memory-run';

const [cases, ...daily] = [
  'test/fixtures/cases/repo-positions.csv',
  'examples/daily-prices.csv',
  'examples/daily-yields.csv',
].map((path) => fileAt(join(projectRoot, path)));
const quick = { draws: 1000, backtestDays: 0, resamples: 100 };
const run = async (positions, only, book = {}, market = daily) =>
  (await runInMemory([positions, ...market], { settings: { book: { ...quick, ...book } }, only }))
    .rows;
const varOf = (rows, bank) =>
  theRow(rows.book_var, {
    bank,
    asset_class: 'ALL',
    method: 'delta_normal',
    confidence: 0.99,
    horizon_days: 10,
  }).var;
const notesOf = (rows, code) => where(rows.model_notes, { code }).map(({ factor }) => factor);

describe('a ten-year bond of NT$10bn', () => {
  let rows;
  beforeAll(async () => (rows = await run(cases, [bookCapitalStage, bookScenarioStage])));
  const chargeOf = (bank, approach) =>
    theRow(rows.book_capital, { bank, approach, asset_class: 'ALL' }).charge;

  test('has the same risk when it is funded by repo, and next to none as collateral', () => {
    expectNear(varOf(rows, 'REPO'), varOf(rows, 'OWN'), 0.01);
    expect(varOf(rows, 'REVREPO')).toBeLessThan(varOf(rows, 'OWN') / 100);
    for (const approach of ['standardised', 'frtb']) {
      expectNear(chargeOf('REPO', approach), chargeOf('OWN', approach), 0.01);
      expect(chargeOf('REVREPO', approach)).toBeLessThan(chargeOf('OWN', approach) / 100);
    }
    expect(notesOf(rows, 'repo_end_assumed')).toEqual(['REPO', 'REVREPO']);
  });

  test('is one position with its repo', () => {
    expect(theRow(rows.book_summary, { bank: 'REPO' }).positions).toBe(1);
    expect(
      where(rows.book_holdings, { bank: 'REPO' }).map((row) => [row.position, row.leg_of]),
    ).toEqual([
      ['Gov 2033', null],
      ['Gov 2033 [RP]', 'Gov 2033'],
    ]);
  });

  test('has no risk in repo when repos are netted, and a warning says so', async () => {
    const netted = await run(cases, [bookVarStage], { repos: 'netted' });
    expect(varOf(netted, 'REPO')).toBe(0);
    expectNear(varOf(netted, 'REVREPO'), varOf(rows, 'OWN'));
    expect(notesOf(netted, 'repos_netted')).toEqual(['REPO', 'REVREPO']);
  });

  test('a bond held long and short is charged nothing by any approach', () => {
    const flat = where(rows.book_capital, { bank: 'FLAT', asset_class: 'ALL' });
    expect(flat).toMatchObject(new Array(3).fill({ charge: expect.closeTo(0, 6), loss_cover: 1 }));
    expect(notesOf(rows, 'same_issue')).toEqual(['FLAT']);
  });

  test('a five-year currency future loses on both legs when rates move', () => {
    const legs = where(rows.book_bonds, { bank: 'FWD', maturity: '2028-06-30' });
    expect(legs.map((leg) => leg.currency)).toEqual(['USD', 'TWD']);
    expectNear(legs[0].net_face, 100_000);
    const value = theRow(rows.book_holdings, { position: 'USD forward' }).exposure;
    const [dollars, home] = legs.map(
      (leg) => value * (1 - (1 + 0.01 / (1 + leg.yield)) ** (-1827 / 365)),
    );
    const scenario = { bank: 'FWD', scenario: 'dpg_rates_up', asset_class: 'ALL' };
    expectNear(theRow(rows.book_scenario_losses, scenario).loss, dollars - home, 1e-6);
    // Each currency's ladder weights five years at 3.25%.
    expectNear(
      theRow(rows.book_capital, { bank: 'FWD', approach: 'standardised', asset_class: 'rates' })
        .charge,
      2 * 0.0325 * value,
    );
  });
});

test('a repo of paper that is not held, and futures that lack a leg, are named', async () => {
  const rows = await run(
    csvFile(
      'month,bank,position,instrument,currency,underlying,amount,repurchase,repo_end,maturity,issuer',
      '202306,SB4,Short,bill,TWD,,,100,2023-07-31,2024-01-31,government',
      '202306,SB4,Undated,future,TWD,TW,100,,,,',
      '202306,SB4,Euro,future,TWD,EUR,100,,,2024-01-31,',
    ),
    [bookVarStage],
    {},
    [
      daily[0],
      csvFile(
        'date,currency,tenor,yield',
        ...weekdays(300).map((day, t) => `${day},TWD,1,${1 + (t % 3) / 50}`),
      ),
    ],
  );
  const notes = rows.model_notes.filter(({ code }) => /^repo|legs$/.test(code));
  expect(notes.map(({ severity, message }) => [severity, message.split(': ').at(-1)])).toEqual([
    ['warning', 'Short.'],
    ['note', 'Undated (TWD).'],
    ['warning', 'Euro (EUR).'],
  ]);
  expect(theRow(rows.book_bonds, { position: 'Short [RP]' }).maturity).toBe('2023-07-31');
});
