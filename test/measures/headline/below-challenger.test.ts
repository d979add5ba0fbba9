import { findings } from '../../../src/measures';
import { findingList } from '../../../src/measures/briefing/report/findings';
import { rendered } from '../../../src/publish/page/html';
import { runInMemory, theRow, where } from '../../support/memory-run';
import {
  about,
  heldIn,
  pinned,
  pinnedVar,
  pricesOf,
  swings,
  swingVar,
} from '../../support/plain-month';

/** The pinned VaR is 32% of the challenger's in Taiwan and Japan, and 54% in the US. */
async function briefings(banks, settings = {}) {
  const { rows } = await runInMemory(
    [
      pricesOf({ equity_TW: swings(0.05), equity_US: swings(0.03), equity_JP: swings(0.05) }),
      heldIn(['TW', 'US', 'JP'], banks),
    ],
    { settings: { equity: pinned('TW', 'US', 'JP'), ...settings }, only: [findings] },
  );
  return where(rows.findings, { kind: 'below_challenger' });
}

const challengerVar = (amount) => swingVar(amount, 0.05) / Math.SQRT2;

test("a VaR under half of the challenger's is a finding with both amounts, each bank's on its own figures", async () => {
  const found = await briefings({ SB1: [8e6, 0, 1e6], CB2: [-2e6, 0, 0], CB3: [0, 5e6, 0] });
  expect(found.map(({ bank, about_bank }) => [bank, about_bank]).sort()).toEqual([
    ['ALL', 'ALL'],
    ['CB2', 'CB2'],
    ['SB1', 'SB1'],
  ]);
  expect(theRow(found, { bank: 'ALL' })).toMatchObject({
    ...{ risk_class: 'equity', factor: 'TW', evidence: 'var' },
    ...{ amount: about(pinnedVar(6e6)), reference: about(challengerVar(6e6)) },
    message:
      "The VaR of Taiwan equities may be NT$411m too low: it is NT$197m, against the challenger's NT$608m. The VaR of 1 other position is also far below the challenger's.",
    message_zh:
      '台灣股價的 VaR 可能低估 4.11 億元：目前為 1.97 億元，挑戰者模型則為 6.08 億元。另有 1 個部位的 VaR 亦遠低於挑戰者模型。',
  });
  const short = theRow(found, { bank: 'CB2' });
  expect(short).toMatchObject({
    amount: about(pinnedVar(2e6)),
    reference: about(challengerVar(2e6)),
  });
  expect(short.message).not.toContain('other');
  expect(rendered(findingList([short]), undefined).en).toContain('href="#equity"');
});

test("a position is material when the challenger's VaR of it is 5% of the headline", async () => {
  // At 2% of the US position that share is 6.0%, though its own VaR is 2.0%. At 1.5% it is 4.6%.
  const found = await briefings({ SB1: [2e5, 1e7, 0], CB2: [1.5e5, 1e7, 0], CB3: [0, 1e7, 0] });
  expect(found).toMatchObject([{ bank: 'SB1', factor: 'TW' }]);
});

test('there is none when the challenger leads', async () => {
  expect(await briefings({ SB1: [8e6, 0, 0] }, { headline: 'challenger' })).toEqual([]);
});
