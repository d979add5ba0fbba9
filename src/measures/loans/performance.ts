import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { type LoanReturn, loanReturns } from '../../engine/loans/loan-returns';
import { mean } from '../../engine/numerics/moments';
import { Refusal } from '../../engine/refusal';
import type { LoanBalanceRow, ReferenceRateRow } from '../../ingest/dataset';
import { loanBalances, referenceRates } from '../../ingest/dataset-kinds';
import type { LoanSettings } from '../../settings/sections/loans';
import type { LedgerSubject } from '../../vocabulary/subject';
import { into, notesOn, type Stage } from '../contract/stage';
import { type BankReturns, measureBanks } from './measures';
import { loanNotes, unrankedBetas } from './loan-remarks';

interface LoanInput {
  readonly balances: readonly LoanBalanceRow[];
  readonly rates: readonly ReferenceRateRow[];
  readonly settings: LoanSettings;
}

export const ALL_LOANS: LedgerSubject = { ledger: 'loans', bank: ALL };

/** Measures and ranks the banks' loans, in a month that the loan balances reach. */
export const loanStage: Stage<LedgerSubject, LoanInput, null> = {
  id: 'loans',
  name: 'loans',
  plan: (run) =>
    run.input(loanBalances).some(({ month }) => month === run.month)
      ? [{ subject: ALL_LOANS, needs: [] }]
      : [],
  read: (run) => ({
    balances: run.input(loanBalances),
    rates: run.input(referenceRates),
    settings: run.settings.loans,
  }),
  compute({ balances, rates, settings }, seed) {
    const banks = returnsOfBanks(balances, rates);
    const { performance, correlations, means } = measureBanks(banks, settings, seed);
    const returns = banks.flatMap(({ bank, months }) =>
      months.map((one) => ({
        bank,
        month: one.month,
        total_return: one.total,
        interest_return: one.interestOnly,
        growth: one.growth,
        risk_free_return: one.riskFree,
        market_return: one.market,
      })),
    );
    return {
      output: null,
      tables: [
        into('loan_performance', performance),
        into('loan_rank_correlations', correlations),
        into('loan_means', means),
        into('loan_returns', returns),
        ...loanNotes(banks, performance, settings),
        notesOn(ALL_LOANS, unrankedBetas(performance)),
      ],
    };
  },
};

function returnsOfBanks(
  balances: readonly LoanBalanceRow[],
  rates: readonly ReferenceRateRow[],
): BankReturns[] {
  const ratesOf = new Map(rates.map((row) => [row.month, row]));
  const missing = new Set<Month>();
  const withRates = (one: LoanReturn): BankReturns['months'] => {
    const row = ratesOf.get(one.month);
    if (row === undefined) missing.add(one.month);
    return row ? [{ ...one, riskFree: row.risk_free_rate / 12, market: row.market_rate / 12 }] : [];
  };
  const banks = [...new Set(balances.map(({ bank }) => bank))].map((bank) => {
    const rows = balances.filter((row) => row.bank === bank);
    const ratios = rows.flatMap((row) => row.non_performing_ratio ?? []);
    const months = rows.map((row) => ({
      month: row.month,
      merger: row.merger,
      lines: (['small_business', 'consumer', 'discount'] as const).map((loan) => ({
        balance: row[`${loan}_balance`],
        rate: row[`${loan}_rate`],
      })),
    }));
    return {
      bank,
      months: loanReturns(months).flatMap(withRates),
      nonPerforming: ratios.length > 0 ? mean(ratios) : null,
    };
  });
  if (missing.size === 0) return banks;
  const months = [...missing].sort();
  const listed =
    months.length > 6
      ? `${months.length} months from ${months[0]} to ${months.at(-1)}`
      : months.join(', ');
  throw new Refusal(
    `There are loan balances but no reference rates for ${listed}. ` +
      'Load a table of month, risk_free_percent and market_percent that covers them.',
  );
}
