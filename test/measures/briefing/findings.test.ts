import { findings } from '../../../src/measures';
import { rateSensitivities } from '../../../src/measures/contributions/rate-sensitivities';
import { madeUpCurves } from '../../support/made-up-rates';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import {
  about,
  heldIn,
  ladderFiles,
  pinned,
  pinnedVar,
  pricesOf,
  quickRates,
  swings,
} from '../../support/plain-month';

const SHARES = { SB1: 8e6, CB2: 2e6 };

/** May, and then June with these rises of prices, shares and settings. Every monthly VaR is 4.65%. */
async function june({
  taiwan = 0.01,
  dollar = 0.01,
  falls = {},
  shares = SHARES,
  funds = [],
  settings = {},
} = {}) {
  const files = (month, held) => [
    pricesOf({ equity_TW: swings(0.01, { ...falls, 0: Math.log1p(taiwan) }) }),
    pricesOf({ 'NTD/USD': swings(0.01, { 0: Math.log1p(dollar) }) }),
    heldIn(['TW'], held, month),
    heldIn(['USD'], { SB1: 1e6, CB2: 3e6 }, month),
    ...(funds.length > 0 ? [csvFile('bank,own_funds', ...funds)] : []),
  ];
  const usual = { equity: pinned('TW'), fx: pinned('USD') };
  const previous = await runInMemory(files('2023-05', SHARES), {
    month: '2023-05',
    settings: usual,
    only: [findings],
  });
  const { rows } = await runInMemory(files('2023-06', shares), {
    previous,
    settings: { ...usual, ...settings },
    only: [findings],
  });
  return { rows, may: previous.rows, of: (bank = 'ALL') => where(rows.findings, { bank }) };
}

test('a quiet month, and a first one, raise none', async () => {
  const { rows, may } = await june({ taiwan: -0.02 });
  expect([may.findings, rows.findings]).toEqual([[], []]);
});

test('a loss comes first, then who lost most and the market behind it, each with its row', async () => {
  const { of, rows } = await june({ taiwan: -0.1, dollar: 0.02 });
  expect(of().map(({ message }) => message)).toEqual([
    "Last month's positions lost NT$1,000m on equities, 2.1 times the monthly VaR; in all they lost NT$920m.",
    'SB1 lost most: NT$800m on equities, 2.1 times the monthly VaR; 2 banks lost more than their VaR.',
    'Taiwan equities fell 10.0%, which cost NT$1,000m.',
    "The VaR of Taiwan equities may be NT$450m too low: it is NT$329m, against the challenger's NT$779m.",
  ]);
  expect(of()[0].message_zh).toBe(
    '上月底的部位本月因股價變動損失 10.0 億元，為月 VaR 的 2.1 倍；各類風險合計損失 9.20 億元。',
  );
  for (const { about_bank: bank, risk_class, factor, amount, reference } of of().slice(0, 3)) {
    expect(theRow(rows.outcomes, { bank, risk_class, factor, method: 'univariate' })).toMatchObject(
      { loss: amount, var: reference },
    );
  }
  expect(theRow(rows.market_moves, { factor: 'TW' }).move).toEqual(about(-10));
});

test("one class's loss is told though another's gain hides it in the total", async () => {
  const { of } = await june({ taiwan: 0.05, dollar: -0.08 });
  expect(of()[0].message).toBe(
    "Last month's positions lost NT$320m on FX, 1.7 times the monthly VaR; in all they gained NT$180m.",
  );
  expect(of()[2].message).toBe('USD fell 8.0% against TWD, which cost NT$320m.');
});

test('when every class loses, their sum leads', async () => {
  const [first] = (await june({ taiwan: -0.05, dollar: -0.02 })).of();
  expect(first).toMatchObject({ kind: 'loss', risk_class: 'ALL', amount: about(580_000) });
  expect(first.message).toMatch(
    /^Last month's positions lost NT\$580m, 89% of the monthly VaR, with NT\$500m on equities \(1.1 times the monthly VaR\)\.$/,
  );
});

test("a bank's briefing is of its own figures, and names no other bank", async () => {
  const { of } = await june({ taiwan: -0.1, dollar: 0.02, funds: ['SB1,1', 'CB2,9e9'] });
  expect(of('CB2')[0]).toMatchObject({ kind: 'loss', about_bank: 'CB2', amount: about(200_000) });
  expect(JSON.stringify(of('CB2'))).not.toContain('SB1');
  expect(where(of('SB1'), { kind: 'flagged' })).toEqual([]);
});

test('a loss that is small against VaR still counts when it is large against own funds', async () => {
  const { of } = await june({ taiwan: -0.02, funds: ['SB1,2000000', 'CB2,900000000'] });
  expect(of()[0]).toMatchObject({ kind: 'bank_loss', about_bank: 'SB1', amount: about(150_000) });
  expect(of()[0].message).toContain('7.5% of its own funds');
});

test('a bank is told of when it is first flagged, and not again', async () => {
  // The simplified charge is 56% of the shares and 9.6% of the dollars.
  const { of, may } = await june({
    shares: { SB1: 8e6, CB2: 2.4e6 },
    funds: ['SB1,20000000', 'CB2,10000000'],
  });
  expect(where(may.findings, { kind: 'flagged' })).toMatchObject([{ about_bank: 'SB1' }]);
  expect(of()[0].message).toBe(
    'CB2 is newly on the watch list, as its capital charge of NT$1,632m is 16.3% of its own funds.',
  );
  expect(of()).toHaveLength(3);
  expect(theRow(of(), { kind: 'loss' }).message).toBe("Last month's positions gained NT$140m.");
});

test("a large change of one bank's position is told with its effect on VaR, and a setting moves the bar", async () => {
  const shares = { SB1: 8e6, CB2: 4e6 };
  expect((await june({ shares })).of()[0]).toMatchObject({
    ...{ kind: 'position_change', about_bank: 'CB2', risk_class: 'equity' },
    ...{ amount: about(pinnedVar(2e6)), reference: about(pinnedVar(2e6)) },
  });
  expect((await june({ shares, settings: { findings: { changeShare: 0.5 } } })).of()).toEqual([]);
});

test('a model that stops passing its backtest is told of', async () => {
  // Three exceedances in 20 months pass Kupiec's test, and June's makes four.
  const { of } = await june({ taiwan: -0.04, falls: { 3: -0.05, 7: -0.05, 11: -0.05 } });
  expect(theRow(of(), { kind: 'model_failed' })).toMatchObject({
    factor: 'TW',
    amount: about(pinnedVar(1e7)),
  });
  expect(of()[0].kind).toBe('loss');
});

test('other settings are a change of model, and a new month alone is not', async () => {
  const wider = { ...pinned('TW'), factors: { TW: { parameters: { mu: 0, omega: 0.0016 } } } };
  const { of, rows } = await june({ settings: { equity: wider } });
  expect(of()[0].message).toBe(
    'Equity VaR rose to NT$658m from NT$329m, mostly through changes of model or settings.',
  );
  expect(
    theRow(rows.var_changes, { bank: 'ALL', factor: 'TW', method: 'univariate' }),
  ).toMatchObject({
    reestimation_effect: 0,
    model_change_effect: about(pinnedVar(1e7)),
  });

  const fitted = { model: { ...pinned().model } };
  const runOf = (month, previous) =>
    runInMemory(
      [pricesOf({ equity_TW: swings(0.01, { 0: 0.1 }) }), heldIn(['TW'], SHARES, month)],
      {
        ...{ month, previous, settings: { equity: fitted }, only: [findings] },
      },
    );
  const again = await runOf('2023-06', await runOf('2023-05', undefined));
  const change = theRow(again.rows.var_changes, {
    bank: 'ALL',
    factor: 'ALL',
    method: 'univariate',
  });
  expect(change.model_effect).toBeGreaterThan(0);
  expect(change).toMatchObject({
    reestimation_effect: change.model_effect,
    model_change_effect: 0,
  });
});

test("rate risk is each band's loss for one basis point, and a curve's estimator is among the models", async () => {
  const { rows } = await runInMemory(
    ladderFiles(
      ['TWD'],
      [
        ['SB1', 'TWD', 9, 1500, 500],
        ['SB1', 'TWD', 3, 7, 7],
      ],
    ),
    {
      settings: { rates: quickRates },
      only: [rateSensitivities, findings],
    },
  );
  const fiveYears = madeUpCurves('TWD').at(-1)[1][3] / 100;
  expect(where(rows.rate_sensitivities, { bank: 'SB1' })).toEqual([
    { bank: 'SB1', currency: 'TWD', band: 9, pv01: about((1000 * 5) / (1 + 5 * fiveYears) / 1e4) },
  ]);
  expect(rows.models).toMatchObject([
    { risk_class: 'rates', model: 'Nelson-Siegel-VAR(1)-OLS', chosen: true },
  ]);
});
