import { chooseGarch, filterGarch, fitUsableGarch, modelName, tailRisk } from '../../../src/engine';
import { heldOutMonths } from '../../../src/engine/garch/held-out';
import { stressVarOf } from '../../../src/engine/scoring/backtest';
import { estimateFactor } from '../../../src/measures/models/prices/estimate-factor';
import { runInMemory, theRow, where } from '../../support/memory-run';
import { heldIn, pricesOf, Z_99 } from '../../support/plain-month';
import { expectWithin, noise, realWindows, sharedCsv } from '../../support/return-series';
import { describeWithSharedData } from '../../support/shared-data';

const DEFAULT_MODEL = 'ARMA(1,1)-gjrGARCH(1,1)-sged';
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** The challenger's monthly 99% VaR from its formula. 3.36493 is the tabled point of t(5). */
function challengerVar(returns) {
  const weights = returns.map((_, age) => 0.2 * 0.8 ** age + 0.03 * 0.97 ** age);
  const squares = returns.toReversed().map((value, age) => weights[age] * value ** 2);
  return 1.1 * 3.36493 * Math.sqrt(3 / 5) * Math.sqrt(total(squares) / total(weights));
}

const varOf = (model, returns, side) => tailRisk(filterGarch(model, returns).next, 0.99, side).var;

describe('made-up returns that were wild, and are now calm', () => {
  const returns = noise('calming', 70, 0.01).map((value, t) => (t < 35 ? 4 * value : value));
  const constantVariance = {
    variance: 'sGARCH',
    garch: [0, 0],
    arma: [0, 0],
    distribution: 'norm',
  };
  const mean = total(returns) / 70;
  const deviation = Math.sqrt(total(returns.map((value) => (value - mean) ** 2)) / 70);

  test("no searched model may go below both the configured model's VaR and the challenger's", () => {
    const { chosen, candidates } = chooseGarch(returns, { ...constantVariance, search: 'always' });
    const clears = (model) =>
      varOf(model, returns, 'long') >= Math.min(Z_99 * deviation - mean, challengerVar(returns)) &&
      varOf(model, returns, 'short') >= Math.min(Z_99 * deviation + mean, challengerVar(returns));
    const tested = candidates.slice(1).filter(({ backtest }) => backtest?.passed);
    expect(tested.map(({ verdict }) => verdict)).toEqual(
      tested.map((model) => (clears(model) ? 'passed' : 'var_too_low')),
    );
    expect(tested.some((model) => !clears(model) && model.bic < chosen.bic)).toBe(true);
  });
});

describeWithSharedData('real markets', () => {
  /** TWD for a US dollar, July 2023 to June 2025: the Federal Reserve's H.10 rates, which are public. */
  const LATER = [
    31.45, 31.87, 32.24, 32.47, 31.26, 30.62, 31.29, 31.62, 31.93, 32.58, 32.48, 32.45, 32.69,
    31.95, 31.65, 32.01, 32.5, 32.79, 32.85, 32.89, 33.19, 31.96, 29.87, 29.18,
  ];
  function dollarTo(monthOf2025) {
    const earlier = sharedCsv('fx_monthly.csv').map((row) => Number(row['NTD/USD']));
    const prices = [...earlier, ...LATER.slice(0, 18 + monthOf2025)].slice(-108);
    return prices.slice(1).map((price, t) => Math.log(price / prices[t]));
  }

  /** What a run stores of a factor with these returns. */
  async function stored(returns, settings = {}) {
    const files = [pricesOf({ equity_TW: returns }), heldIn(['TW'], { SB1: 1 })];
    return (await runInMemory(files, { settings, only: [estimateFactor] })).rows;
  }

  test("after the dollar's fall of May 2025, its VaR is not below the challenger's 5.79%", () => {
    const returns = dollarTo(5);
    const { chosen, candidates } = chooseGarch(returns);
    expectWithin(challengerVar(returns) / Math.SQRT2, 0.0579, 5e-5);
    expect([candidates[0].verdict, chosen.verdict]).toEqual(['failed_backtest', 'passed']);
    for (const side of ['long', 'short'])
      expect(varOf(chosen, returns, side)).toBeGreaterThan(challengerVar(returns));
  });

  test('in June none qualifies, so the configured model is kept and said to have failed', async () => {
    const { models, model_notes } = await stored(dollarTo(6));
    expect(theRow(models, { chosen: true })).toMatchObject({
      model: DEFAULT_MODEL,
      rank: 1,
      verdict: 'failed_backtest',
    });
    expect(where(model_notes, { code: 'replaced' })).toEqual([]);
    expect(theRow(model_notes, { code: 'backtest_failed' }).message).toMatch(
      /failed its backtest .* It is kept, because every model that passed gives a VaR below both/,
    );
  });

  test("the floor follows the challenger's settings", async () => {
    const { models } = await stored(dollarTo(6), { challenger: { margin: 0.5 } });
    expect(theRow(models, { chosen: true }).verdict).toBe('passed');
  });

  test('a model that is too low only for a short is refused', () => {
    const returns = realWindows().get('KRW 200908');
    const { chosen, candidates } = chooseGarch(returns);
    const [configured] = candidates;
    const refused = candidates.find(
      ({ specification }) => modelName(specification) === 'ARMA(0,0)-AVGARCH(1,1)-norm',
    );
    expect(varOf(refused, returns, 'long')).toBeGreaterThan(varOf(configured, returns, 'long'));
    expect(refused.verdict).toBe('var_too_low');
    expect(chosen).toBe(configured);
  });

  test('a configured model with no admissible fit takes its floor from the nearest simpler one', () => {
    const returns = realWindows().get('AUD 201206');
    const { chosen, candidates } = chooseGarch(returns);
    expect(candidates[0].verdict).toBe('one_sided');
    expect(chosen).toMatchObject({
      step: 'simpler',
      parameters: fitUsableGarch(returns).parameters,
    });
    const names = candidates.flatMap(({ fit, specification }) =>
      fit ? modelName(specification) : [],
    );
    expect(new Set(names).size).toBe(names.length);
  });

  test("a searched model does not halve a short's stress VaR", async () => {
    // By the chosen model it is 8.4% for April 2020, and by the nearest to the configured one 16.9%.
    const returns = realWindows().get('AU 202004');
    const { chosen, stress } = chooseGarch(returns);
    const stressVar = (model) => stressVarOf(heldOutMonths(model, returns, 36, 0.01, 'short'));
    expectWithin(stressVar(fitUsableGarch(returns, chosen.specification, 36)), 0.084, 0.001);
    expectWithin(stressVar(stress.model), 0.169, 0.001);
    const { model_notes } = await stored(returns);
    expect(model_notes.map(({ message }) => message)).toContainEqual(
      expect.stringContaining(`The stress VaR uses ${modelName(stress.model.specification)}.`),
    );
  });
});
