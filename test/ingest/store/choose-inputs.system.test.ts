import { equityExposures, equityPrices, ownFunds } from '../../../src/ingest/dataset-kinds';
import { assembleInputs } from '../../../src/ingest/store/assemble-inputs';
import { chooseInputs } from '../../../src/ingest/store/choose-inputs';
import { readFileLog, sha256 } from '../../../src/ingest/store/file-log';
import { readSelections } from '../../../src/ingest/store/read-selections';
import { storeFiles } from '../../../src/ingest/store/store-files';
import { findFile, markWithdrawn } from '../../../src/ingest/store/withdraw-file';
import { runSettings } from '../../../src/settings/settings';
import { testDatabase } from '../../support/database';
import { fileOf, MemoryLog } from './memory-log';
import { randomLoads } from './random-loads';

// The rules are tested in memory. These tests show that Postgres gives them the same log and rows.

/** A log with its ids replaced by positions, since Postgres numbers other datasets too. */
const comparable = (log) =>
  log.map((one) => ({
    ...one,
    id: log.findIndex(({ id }) => id === one.id),
    datasetId: log.findIndex(({ datasetId }) => datasetId === one.datasetId),
    kind: one.kind.name,
    months: one.months.toSorted(),
    register: one.register.map(({ bank, last_month }) => [bank, last_month?.slice(0, 7)]),
  }));

test('the log keeps loads, named months, trials, made-up files and the register', async () => {
  const loads = [
    [
      ['month,bank,TW\n2023-05,SB1,1\n2023-06,SB1,2', 'bank,last_month,successor\nSB2,2023-05,SB1'],
      {},
    ],
    [['month,equity_TW\n2023-06,1\n2023-07,2'], { months: ['2023-06'] }],
    [['date,TW\n2023-06-29,1\n2023-06-30,2'], { trial: true }],
    [['Made-up figures\nbank,own_funds\nSB1,5'], {}],
  ];
  const memory = new MemoryLog();
  const stored = await (
    await testDatabase()
  ).transaction(async (sql) => {
    for (const [texts, options] of loads) {
      memory.load(texts, options);
      await storeFiles(sql, texts.map(fileOf), options);
    }
    return readFileLog(sql);
  });
  expect(stored).toHaveLength(5);
  expect(comparable(stored)).toEqual(comparable(memory.log));
});

test('random loads and withdrawals are read back as the log and the rows that they should be', async () => {
  const [memory, settings] = [new MemoryLog(), runSettings.parse({})];
  await (
    await testDatabase()
  ).transaction(async (sql) => {
    for (const { step, text, withdraws, month, carryForwardMonths, reads } of randomLoads(1)) {
      if (withdraws) {
        memory.withdraw(text);
        await markWithdrawn(sql, await findFile(sql, sha256(text)), 'Wrong');
      } else {
        memory.load([text]);
        await storeFiles(sql, [fileOf(text)], {});
      }
      const log = await readFileLog(sql);
      expect(comparable(log)).toEqual(comparable(memory.log));

      const choice = chooseInputs(log, month, { carryForwardMonths });
      const { inputs } = await assembleInputs(sql, choice, { settings, log });
      const read = async (kind, key, value) =>
        Object.fromEntries(
          (await readSelections(sql, kind, inputs)).map((row) => [row[key], row[value]]),
        );
      expect({
        step,
        prices: await read(equityPrices, 'factor', 'price'),
        banks: await read(equityExposures, 'bank', 'amount'),
        funds: await read(ownFunds, 'bank', 'amount'),
      }).toEqual({ step, ...reads });
    }
  });
});
