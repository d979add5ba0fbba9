import { forBankItself, rowsByAudience } from '../../src/publish/reading/audience';
import { capitalNotes } from '../../src/vocabulary/notes/capital-notes';
import { checkNotes } from '../../src/vocabulary/notes/check-notes';
import { exposureFlags } from '../../src/vocabulary/notes/exposure-flags';
import { intakeFlags } from '../../src/vocabulary/notes/intake-flags';
import { ledgerNotes } from '../../src/vocabulary/notes/ledger-notes';
import { marketFlags } from '../../src/vocabulary/notes/market-flags';
import { modelNotes } from '../../src/vocabulary/notes/model-notes';

const codesOf = (rows) => rows.map(({ code }) => code);

test("a bank sees every kind of note but those that name others, or tell of the system or the supervisor's choices", () => {
  const names = Object.keys({
    ...capitalNotes,
    ...checkNotes,
    ...intakeFlags,
    ...exposureFlags,
    ...ledgerNotes,
    ...marketFlags,
    ...modelNotes,
  });
  const codes = [...new Set(names.map((name) => name.split('/')[0]))];
  const pageOf = rowsByAudience({ capital_notes: codes.map((code) => ({ code })) });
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
    'inside_remainder',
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
    'unused_setting',
  ]);
  expect(codesOf(pageOf('ALL').capital_notes)).toEqual(codes);
});

test("a bank sees its own rows and the markets', but not another bank's or the system's", () => {
  const pageOf = rowsByAudience({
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
  });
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
  expect(forBankItself({ scenario_losses: rows, book_scenarios: rows })).toEqual({
    scenario_losses: [rows[1]],
    book_scenarios: [rows[1]],
  });
});
