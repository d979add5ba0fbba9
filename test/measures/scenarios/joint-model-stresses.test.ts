import { findReverseScenarios } from '../../../src/measures/scenarios/find-reverse-scenarios';
import { stressChallenger } from '../../../src/measures/scenarios/stress-challenger';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import { about, heldIn, ladderFiles, pricesOf, swings, swingVar } from '../../support/plain-month';

const equities = pricesOf({ equity_TW: swings(0.01), equity_US: swings(0.02) });

describe('reverse stress', () => {
  const reverseOf = async (files, reverse = {}) =>
    (
      await runInMemory(files, {
        settings: { scenarios: { reverse } },
        only: [findReverseScenarios],
      })
    ).rows;
  const banks = heldIn(['TW', 'US'], {
    SB1: [1000, 0],
    CB2: [2000, 0],
    FB3: [-500, 0],
    FB4: [0, 0],
  });
  const funds = csvFile('bank,own_funds', 'SB1,900', 'CB2,900', 'FB4,900');

  test('aims at a set amount, else 10% of own funds, else three times the monthly VaR', async () => {
    const rows = await reverseOf([equities, banks, funds], { losses: { CB2: 40 } });
    expect(rows.reverse_stress).toMatchObject([
      { bank: 'ALL', basis: 'var', basis_factor: 3, target_loss: about(3 * swingVar(2500, 0.01)) },
      { bank: 'SB1', basis: 'own_funds', basis_factor: 0.1, target_loss: 90 },
      { bank: 'CB2', basis: 'amount', basis_factor: null, target_loss: 40 },
      { bank: 'FB3', basis: 'var', target_loss: about(3 * swingVar(500, 0.01)) },
    ]);
  });

  test("aims for the system at 10% of all the banks' own funds, once they are all known", async () => {
    const rows = await reverseOf([equities, heldIn(['TW'], { SB1: 1000, CB2: 2000 }), funds]);
    expect(rows.reverse_stress[0]).toMatchObject({
      bank: 'ALL',
      basis: 'own_funds',
      target_loss: 270,
    });
  });

  test('finds the fall that loses it, and says how rare that is', async () => {
    // The fall of the 99% VaR comes once in 100 months.
    const move = -swingVar(1, 0.01);
    const loss = 1000 * (1 - Math.exp(move));
    const rows = await reverseOf([equities, banks], { losses: { SB1: loss } });
    const deviations = -3.36493 * Math.sqrt(3 / 5);
    expect(theRow(rows.reverse_stress, { bank: 'SB1' })).toMatchObject({
      reached: true,
      distance: about(-deviations),
      probability: about(0.01),
      return_period_years: about(100 / 12),
    });
    expect(theRow(rows.reverse_stress_moves, { bank: 'SB1' })).toMatchObject({
      ...{ factor: 'TW', years: null, move: about(-loss / 10), unit: '%' },
      ...{ standard_deviations: about(deviations), loss: about(loss), share: about(1) },
    });
  });

  test("moves a ladder's bands, each at its own tenor", async () => {
    const rows = await reverseOf(ladderFiles(['TWD'], [['SB1', 'TWD', 9, 1000, 0]]), {
      losses: { SB1: 10 },
    });
    expect(theRow(rows.reverse_stress_moves, { bank: 'SB1', band: 9 })).toMatchObject({
      years: 5,
      unit: 'bp',
      loss: about(10),
    });
  });

  test('says so when a long position cannot lose that much', async () => {
    const rows = await reverseOf([equities, banks], { losses: { SB1: 1001 } });
    expect(theRow(rows.reverse_stress, { bank: 'SB1' })).toMatchObject({
      reached: false,
      distance: null,
      probability: null,
      return_period_years: null,
    });
    expect(where(rows.reverse_stress_moves, { bank: 'SB1' })).toEqual([]);
  });

  test('has no target for a position with no VaR', async () => {
    const rows = await reverseOf([
      pricesOf({ equity_TW: swings(0) }),
      heldIn(['TW'], { SB1: 1000 }),
    ]);
    expect(rows.reverse_stress).toEqual([]);
  });

  test('passes over a target for a bank that is not there', async () => {
    const rows = await reverseOf([equities, banks], { losses: { SB9: 1 } });
    expect(rows.reverse_stress.map(({ basis }) => basis)).toEqual(new Array(4).fill('var'));
  });
});

test('VaR under stress scales the volatilities, and at a push of 1 a hedge loses on both sides', async () => {
  const { rows } = await runInMemory(
    [
      equities,
      heldIn(['TW', 'US'], { SB1: [1000, -200], CB2: [1, 0] }),
      pricesOf({ 'NTD/USD': swings(0.01) }),
      heldIn(['USD'], { SB1: 100 }),
    ],
    {
      settings: { scenarios: { varStresses: [{ volatilityScale: 2 }, { correlationPush: 1 }] } },
      only: [stressChallenger],
    },
  );
  const cases = (risk_class, horizon_days) =>
    where(rows.var_under_stress, { bank: 'SB1', risk_class, horizon_days });
  const varOf = (amount) => about(swingVar(amount, 0.01));
  // The ES of t(5) at 99% is 4.452429.
  expect(cases('equity', 20)).toMatchObject([
    { unstressed_var: varOf(600), var: varOf(1200), es: varOf((1200 * 4.452429) / 3.36493) },
    { unstressed_var: varOf(600), var: varOf(1400) },
  ]);
  expect(cases('ALL', 10)[0]).toMatchObject({
    unstressed_var: varOf(700 / Math.SQRT2),
    var: varOf(1400 / Math.SQRT2),
    es: varOf((1400 * 4.452429) / 3.36493 / Math.SQRT2),
  });
  expect(where(rows.var_under_stress, { bank: 'CB2', risk_class: 'fx' })).toEqual([]);
});
