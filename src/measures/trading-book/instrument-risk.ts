import type { Row } from '../../db/rows';
import { debtRisk, type DebtVars } from '../../engine/book/analysis/debt-risk';
import { type OptionRisk, optionRisk } from '../../engine/book/analysis/option-risk';
import type { Book } from '../../engine/book/book';
import { blackScholes } from '../../engine/book/instruments/black-scholes';
import type { DebtPosition, OptionPosition } from '../../engine/book/position';
import type { Payoff } from '../../engine/book/valuation/holding';
import { ALL } from '../../engine/codes';
import { sumOf } from '../../engine/numerics/moments';
import { into, type TableRows } from '../contract/stage';

function debtVarColumns(
  vars: DebtVars,
): Pick<Row<'book_bonds'>, Extract<keyof Row<'book_bonds'>, `${string}_var`>> {
  return {
    yield_var: vars.yield,
    duration_var: vars.duration,
    duration_convexity_var: vars.durationConvexity,
    convex_variance_var: vars.convexVariance,
    cash_flow_mapping_var: vars.cashFlowMapping,
  };
}

export function debtTables(bank: string, book: Book, tailProbability: number): TableRows[] {
  const { bonds, together, mapped } = debtRisk(book, tailProbability);
  if (bonds.length === 0) return [];
  const each = bonds.map((bond) => {
    const position = bond.holding.position as DebtPosition;
    return {
      bank,
      position: position.name,
      currency: position.currency,
      maturity: position.maturity,
      net_face: (bond.holding.payoff as Extract<Payoff, { kind: 'debt' }>).face,
      value: bond.holding.value,
      clean_price: bond.cleanPrice,
      dirty_price: bond.dirtyPrice,
      yield: bond.yieldToMaturity,
      macaulay_duration: bond.macaulayDuration,
      modified_duration: bond.modifiedDuration,
      convexity: bond.convexity,
      yield_deviation: bond.yieldDeviation,
      ...debtVarColumns(bond.vars),
    };
  });
  const value = sumOf(each, (bond) => bond.value);
  const vertices = [...mapped].map(([factor, present_value]) => {
    const { name: currency, tenorYears: tenor_years = 0 } = book.factors[factor];
    return { bank, currency, tenor_years, present_value };
  });
  return [
    into('book_bonds', [{ bank, position: ALL, value, ...debtVarColumns(together) }, ...each]),
    into(
      'book_cash_flow_map',
      vertices.sort(
        (a, b) => a.currency.localeCompare(b.currency) || a.tenor_years - b.tenor_years,
      ),
    ),
  ];
}

function optionVarColumns(
  risk: OptionRisk,
): Omit<Row<'book_hedges'>, 'bank' | 'underlying' | 'currency' | 'hedged'> {
  return {
    cash_delta: risk.cashDelta,
    cash_gamma: risk.cashGamma,
    deviation: risk.deviation,
    delta_var: risk.deltaVar,
    delta_gamma_var: risk.deltaGammaVar,
    revalued_var: risk.revaluedVar,
  };
}

export function optionTables(bank: string, book: Book, tailProbability: number): TableRows[] {
  const hedges = optionRisk(book, tailProbability);
  const options = hedges.flatMap(({ underlying, currency, options }) =>
    options.map(({ holding, ...risk }) => {
      const position = holding.position as OptionPosition;
      const { terms } = holding.payoff as Extract<Payoff, { kind: 'option' }>;
      return {
        bank,
        position: position.name,
        instrument: position.instrument,
        underlying,
        currency,
        expiry: position.expiry,
        spot: terms.spot,
        strike: terms.strike,
        volatility: terms.volatility,
        value: holding.value,
        ...blackScholes(terms),
        ...optionVarColumns(risk),
      };
    }),
  );
  return [
    into('book_options', options),
    into(
      'book_hedges',
      hedges.flatMap(({ underlying, currency, unhedged, hedged }) => [
        { bank, underlying, currency, hedged: false, ...optionVarColumns(unhedged) },
        { bank, underlying, currency, hedged: true, ...optionVarColumns(hedged) },
      ]),
    ),
  ];
}
