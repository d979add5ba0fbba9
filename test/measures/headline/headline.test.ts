import { headline } from '../../../src/measures/headline/headline';
import { challengerVar } from '../../../src/measures/var/joint-var';
import { attemptInMemory, runInMemory, theRow, where } from '../../support/memory-run';
import {
  about,
  heldIn,
  pinned,
  pinnedVar,
  pricesOf,
  swings,
  swingVar,
} from '../../support/plain-month';

const settings = { equity: pinned('TW'), fx: pinned('USD') };
const prices = [pricesOf({ equity_TW: swings(0.02) }), pricesOf({ 'NTD/USD': swings(0.02) })];
const held = (month) => [
  heldIn(['TW'], { SB1: 1000, CB2: 500 }, month),
  heldIn(['USD'], { SB1: -400 }, month),
];
const june = (more = {}, previous = undefined) =>
  runInMemory([...prices, ...held('2023-06')], {
    settings: { ...settings, ...more },
    previous,
    only: [headline],
  });
const figure = ({ rows }, bank, risk_class = 'ALL') =>
  theRow(rows.headline_figures, { bank, risk_class });

test("the department's headline adds up the classes that a bank holds", async () => {
  const run = await june();
  expect(figure(run, 'SB1')).toMatchObject({
    method: 'univariate',
    confidence: 0.99,
    var: about(pinnedVar(1400)),
    loss: null,
    scored_var: null,
  });
  expect(figure(run, 'SB1', 'fx').var).toEqual(about(pinnedVar(400)));
  expect(figure(run, 'CB2').var).toEqual(about(pinnedVar(500)));
  expect(figure(run, 'ALL').var).toEqual(about(pinnedVar(1900)));
  expect(where(run.rows.headline_figures, { bank: 'CB2', risk_class: 'fx' })).toEqual([]);
});

test("a joint model's headline lets the classes offset each other", async () => {
  // The two series move as one, so the short dollars hedge the shares.
  expect(figure(await june({ headline: 'challenger' }), 'SB1')).toMatchObject({
    method: 'challenger',
    var: about(swingVar(600, 0.02) / Math.SQRT2),
  });
});

test("it is stored with what last month's positions lost, and the monthly VaR published for them", async () => {
  const may = await runInMemory([...prices, ...held('2023-05')], {
    month: '2023-05',
    settings,
    only: [headline, challengerVar],
  });
  const run = await june({}, may);
  // Both prices have a log return of 2% in June.
  expect(figure(run, 'SB1')).toMatchObject({
    loss: about(-Math.expm1(0.02) * 600),
    scored_var: about(Math.SQRT2 * pinnedVar(1400)),
  });
  expect(figure(run, 'SB1', 'fx').loss).toEqual(about(Math.expm1(0.02) * 400));
  // The daily model did not run in May, so it published no VaR to score.
  expect(figure(await june({ headline: 'daily' }, may), 'SB1', 'fx')).toMatchObject({
    loss: about(Math.expm1(0.02) * 400),
    scored_var: null,
  });
});

test('when one class fails there is no total, and the other class keeps its figure', async () => {
  const { rows } = await attemptInMemory([prices[0], ...held('2023-06')], {
    settings,
    only: [headline],
  });
  expect([...new Set(rows.headline_figures.map((row) => row.risk_class))]).toEqual(['equity']);
});
