import { FLAGS } from '../../src/ingest/flags';
import { MEASURES } from '../../src/measures';
import { reportContents } from '../../src/measures/report';
import { contentsOf } from '../../src/publish/contents';
import { rowsByAudience, rowsWhere } from '../../src/publish/reading/audience';

let contents;
beforeAll(async () => (contents = await reportContents()));

const codesOf = (rows) => rows.map(({ code }) => code);

test("a bank sees every kind of note but those that name others, or tell of the system or the supervisor's choices", async () => {
  const parts = await Promise.all(MEASURES.map((one) => one.report()));
  const names = parts.flatMap(({ report }) => Object.keys(report.notes ?? {}));
  expect(names).toEqual(expect.arrayContaining(Object.keys(FLAGS)));
  const codes = [...new Set(names.map((name) => name.split('/')[0]))];
  const pageOf = rowsByAudience({ capital_notes: codes.map((code) => ({ code })) }, contents);
  const shown = codesOf(pageOf('SB1').capital_notes);
  expect(codes.filter((code) => !shown.includes(code)).sort()).toEqual([
    'bank_dropped',
    'bank_kept',
    'bank_unregistered',
    'banks_do_not_add_up',
    'banks_listed_only',
    'below_challenger',
    'betas_not_ranked',
    'check',
    'confidence_rescaled',
    'correction_undone',
    'hidden_cells',
    'inside_remainder',
    'layout_changed',
    'months_differ',
    'no_banks',
    'no_market_data',
    'no_own_funds',
    'not_scored',
    'own_funds_missing',
    'scenario_not_applied',
    'series_fault',
    'stale_loans',
    'tenor_dropped',
    'thin_tail',
    'thresholds',
    'total_moved',
    'unadjusted_price',
    'uncalculated_formula',
    'unread',
    'unread_confirmed',
    'unused_setting',
    'zero_yield',
  ]);
  expect(codesOf(pageOf('ALL').capital_notes)).toEqual(codes);
});

test("a bank sees its own rows and the markets', but not another bank's or the system's", () => {
  const pageOf = rowsByAudience(
    {
      var: ['ALL', 'SB1', 'CB2'].map((bank) => ({ bank })),
      model_notes: [
        { risk_class: 'fx', factor: 'USD', code: 'replaced' },
        { risk_class: 'book', factor: 'SB1', code: 'short_window' },
        { risk_class: 'loans', factor: 'CB2', code: 'own_months' },
      ],
      data_quality: [
        { bank: 'CB2', code: 'exposure_scale' },
        { bank: 'ALL', code: 'empty_exposure' },
        { bank: null, code: 'stale_series' },
      ],
      checks: [{ bank: 'SB1' }],
      loan_rank_correlations: [{ banks: 2 }],
    },
    contents,
  );
  const page = pageOf('SB1');
  expect(page.var).toEqual([{ bank: 'SB1' }]);
  expect(codesOf(page.model_notes)).toEqual(['short_window', 'replaced']);
  expect(codesOf(page.data_quality)).toEqual(['stale_series']);
  expect([page.checks, page.loan_rank_correlations]).toEqual([[], []]);
  expect(pageOf('ALL').data_quality).toHaveLength(3);
});

test("a bank's own page is told nothing of the system's worst months", () => {
  const rows = ['worst_1m', 'own_worst_1m', 'worst_3m'].map((scenario) => ({
    scenario,
    bank: 'SB1',
  }));
  expect(
    rowsWhere(
      { scenario_losses: rows, book_scenarios: rows },
      (row) => !contents.keptFromBanks(row),
    ),
  ).toEqual({
    scenario_losses: [rows[1]],
    book_scenarios: [rows[1]],
  });
});

test('a note of a code that this release does not know is kept from the banks', () => {
  const model_notes = ['from_the_future', 'backtest_failed'].map((code) => ({
    risk_class: 'fx',
    factor: 'USD',
    code,
  }));
  expect(codesOf(rowsByAudience({ model_notes }, contents)('SB1').model_notes)).toEqual([
    'backtest_failed',
  ]);
});

test('sections stand in the order of their places, and two measures cannot claim one place or one view', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((id) => () => ({ id }));
  expect(
    contentsOf([{ bankPage: { 100: a, 9: b } }, { bankPage: { 20: c } }], {}).bankPage,
  ).toEqual([b, c, a]);
  expect(() => contentsOf([{ bankPage: { 10: a } }, { bankPage: { 10: b } }], {})).toThrow(
    'bankPage entry 10',
  );
  expect(() => contentsOf([{ views: { var: {} } }, { views: { var: {} } }], {})).toThrow(
    'views entry var',
  );
});

test("a bank's own page has no test of a yield curve, which is made on the system's ladder", () => {
  const rows = ['rates', 'fx'].flatMap((risk_class) => [
    { risk_class, kind: 'market' },
    { risk_class, code: 'backtest_failed' },
    { risk_class, kind: 'history' },
    { risk_class, code: 'proxy' },
  ]);
  expect(rows.filter(contents.keptFromBanks)).toEqual(rows.slice(0, 2));
});
