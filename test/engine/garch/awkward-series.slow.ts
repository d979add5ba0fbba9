import { chooseGarch, diagnoseGarch, filterGarch, tailRisk } from '../../../src/engine';
import { heldOutMonths } from '../../../src/engine/garch/held-out';
import { stressVarOf } from '../../../src/engine/scoring/backtest';
import { noise } from '../../support/return-series';

// These are slow because a series that hardly moves sets off the whole model search.
const calm = noise('calm', 107, 0.02);
const still = new Array(107).fill(0);

// The last two figures bracket any 99% monthly VaR that could be defended.
test.each([
  ['a peg with one jump', still.with(50, -0.2), 0.002, 0.2],
  ['a peg that has just broken', still.with(106, -0.2), 0.02, 0.6],
  ['a managed rate with one jump', noise('managed', 107, 1e-4).with(95, 0.2), 0.002, 0.4],
  ['a 50σ month long ago', calm.with(30, -1), 0.02, 0.5],
  ['a 50σ month among those held out', calm.with(100, 1), 0.02, 1],
  ['a 50σ month just now', calm.with(106, -1), 0.04, 3],
  ['30 month-ends', calm.slice(0, 29), 0.025, 0.1],
  ['a price that stopped being updated', [...calm.slice(0, 70), ...still.slice(70)], 0.0008, 0.1],
])('%s gives sound figures on both sides', (_name, returns, least, most) => {
  const { chosen, stress } = chooseGarch(returns);
  expect(chosen.fit?.fault ?? null).toBeNull();
  for (const side of ['long', 'short']) {
    const risk = tailRisk(filterGarch(chosen, returns).next, 0.99, side);
    expect(risk.var).toBeGreaterThan(least);
    expect(risk.var).toBeLessThan(most);
    expect(risk.es).toBeGreaterThan(risk.var);
    const stressed = stressVarOf(heldOutMonths(stress.model, returns, stress.months, 0.01, side));
    expect(stressed).toBeGreaterThan(0);
    expect(stressed).toBeLessThan(5);
  }
  const finite = (_key, value) => (
    typeof value === 'number' && expect(Number.isFinite(value)).toBe(true),
    value
  );
  JSON.stringify(diagnoseGarch(chosen, returns), finite);
});
