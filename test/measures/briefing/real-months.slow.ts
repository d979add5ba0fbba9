import { addMonths } from '../../../src/engine/calendar/month';
import { findings } from '../../../src/measures';
import { csvFile, runInMemory, where } from '../../support/memory-run';
import { realMonth } from '../../support/real-months';
import { describeWithSharedData } from '../../support/shared-data';

const runOf = (month, previous = undefined) =>
  runInMemory(
    Object.values(realMonth(month)).map((table) =>
      csvFile(table.map((row) => row.join()).join('\n')),
    ),
    { month, previous, only: [findings] },
  );

async function briefingOf(month) {
  const { rows } = await runOf(month, await runOf(addMonths(month, -1)));
  return where(rows.findings, { bank: 'ALL' });
}

/** What last month's shares lost, straight from the two tables. */
function lossOnShares(month) {
  const [[, ...markets], ...levels] = realMonth(month).equity;
  const [[, , ...held], ...banks] = realMonth(addMonths(month, -1)).equityExposures;
  const [, , ...amounts] = banks.find(([, bank]) => bank === 'sum');
  return held.reduce((loss, market, i) => {
    const column = 1 + markets.findIndex((name) => name.replace('UK', 'GB') === `equity_${market}`);
    return loss - (amounts[i] && amounts[i] * (levels.at(-1)[column] / levels.at(-2)[column] - 1));
  }, 0);
}

describeWithSharedData('on real markets', () => {
  test.each(['2020-03', '2022-09'])(
    "%s opens with the month's loss and its amount",
    async (month) => {
      const [first, ...others] = await briefingOf(month);

      const millions = Math.round(lossOnShares(month) / 1e3).toLocaleString('en');
      expect(first).toMatchObject({
        kind: 'loss',
        message: expect.stringContaining(`NT$${millions}m on equities`),
      });
      expect(others.slice(0, 2).map(({ kind }) => kind)).toEqual(['bank_loss', 'market_move']);
    },
  );

  test('2021-07 was quiet, and raises none', async () => {
    expect(await briefingOf('2021-07')).toEqual([]);
  });

  test.each(['2019-11', '2023-04'])(
    "%s was quiet, but for a USD rate VaR under a quarter of the challenger's",
    async (month) => {
      const [first] = await briefingOf(month);
      expect(first).toMatchObject({ kind: 'below_challenger', risk_class: 'rates', factor: 'USD' });
      expect(first.amount).toBeLessThan(first.reference / 4);
    },
  );
});
