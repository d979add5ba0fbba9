import seedrandom from 'seedrandom';
import { equityExposures, equityPrices, ownFunds } from '../../../src/ingest/dataset-kinds';
import { readInputFile } from '../../../src/ingest/read-input-file';
import { assembleInputs } from '../../../src/ingest/store/assemble-inputs';
import { chooseInputs } from '../../../src/ingest/store/choose-inputs';
import { readFileLog, sha256 } from '../../../src/ingest/store/file-log';
import { readSelections } from '../../../src/ingest/store/read-selections';
import { storeFiles } from '../../../src/ingest/store/store-files';
import { findFile, markWithdrawn } from '../../../src/ingest/store/withdraw-file';
import { runSettings } from '../../../src/settings/settings';
import { testDatabase } from '../../support/database';
import { exposures } from '../../support/small-month';

const MONTHS = ['2023-04', '2023-05', '2023-06'];
const BANKS = ['SB1', 'SB2', 'CB3', 'CB4', 'FB5'];
const settings = runSettings.parse({});
const total = (amounts) => Object.values(amounts).reduce((a, b) => a + b, 0);

/** A file of one of the three kinds, with figures that no other file has. */
function randomFile(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const figure = () => Math.ceil(random() * 1e9);
  const some = (names) =>
    Object.fromEntries(
      [pick(names), ...names.filter(() => random() < 0.4)].map((name) => [name, figure()]),
    );
  const [type, month] = [pick(['returns', 'returns', 'returns', 'prices', 'funds']), pick(MONTHS)];
  if (type === 'funds') {
    const amounts = some(BANKS);
    return { type, amounts, text: ['bank,own_funds', ...Object.entries(amounts)].join('\n') };
  }
  if (type === 'prices') {
    const amounts = some(['TW', 'US', 'JP']);
    const rows = ['2023-03', ...MONTHS]
      .filter((one) => one <= month)
      .map((one) => [one, ...Object.values(amounts)]);
    const headings = ['month', ...Object.keys(amounts).map((name) => `equity_${name}`)];
    return { type, month, amounts, text: [headings, ...rows].join('\n') };
  }
  const amounts = some(BANKS);
  const isFull = Object.keys(amounts).length > 1 && random() < 0.5;
  const sum = isFull ? total(amounts) + pick([0, figure()]) : undefined;
  const rows = [...(isFull ? [['sum', sum]] : []), ...Object.entries(amounts)];
  return { type, month, amounts, sum, text: exposures(month, ['TW'], rows) };
}

const newest = (files) => Object.assign({}, ...files.map((file) => file.amounts));

/** The rule of docs/operations.md, given every load that is not withdrawn, oldest first. */
function expected(loads, month, carried) {
  const of = (type, months) =>
    months.flatMap((one) => loads.filter((file) => file.type === type && file.month === one));
  const at = MONTHS.indexOf(month);
  const prices = of('prices', [...MONTHS.slice(0, at), ...MONTHS.slice(at).toReversed()]);

  const filed = of('returns', MONTHS.slice(Math.max(0, at - carried), at + 1));
  const returns = filed.filter(
    (file) => !file.sum || file === filed.findLast((one) => one.sum && one.month === file.month),
  );
  const banks = newest(returns);
  const full = returns.findLast((file) => file.sum);
  if (full && full.sum === total(full.amounts)) banks.ALL = total(banks);
  else if (full) {
    const [before, after] = [
      returns.slice(0, returns.indexOf(full) + 1),
      returns.slice(returns.indexOf(full) + 1),
    ];
    const inSum = newest([
      ...before,
      ...after.toReversed(),
      ...before.filter((file) => file.month === full.month),
    ]);
    banks.ALL = full.sum + total(banks) - total(inSum);
  }
  return { prices: newest(prices), banks, funds: newest(of('funds', [undefined])) };
}

async function actual(sql, month, carryForwardMonths) {
  const log = await readFileLog(sql);
  const choice = chooseInputs(log, month, { carryForwardMonths });
  const { inputs } = await assembleInputs(sql, choice, { settings, log });
  const read = async (kind, key, value) =>
    Object.fromEntries(
      (await readSelections(sql, kind, inputs)).map((row) => [row[key], row[value]]),
    );
  return {
    prices: await read(equityPrices, 'factor', 'price'),
    banks: await read(equityExposures, 'bank', 'amount'),
    funds: await read(ownFunds, 'bank', 'amount'),
  };
}

test.each([1, 2, 3, 4, 5, 6])(
  'random loads, corrections and withdrawals follow the rule (seed %i)',
  async (seed) => {
    const [db, random] = [await testDatabase(), seedrandom(String(seed))];
    let loads = [];
    await db.transaction(async (sql) => {
      for (let step = 0; step < 40; step++) {
        const [action, known] = [random(), loads[Math.floor(random() * loads.length)]];
        if (known && action < 0.2) {
          await markWithdrawn(sql, await findFile(sql, sha256(known.text)), 'Wrong');
          loads = loads.filter((file) => file !== known);
        } else {
          const file = known && action < 0.4 ? known : randomFile(random);
          await storeFiles(sql, [readInputFile(`${file.type}.csv`, Buffer.from(file.text))], {});
          loads.push(file);
        }
        const [month, carried] = [MONTHS[Math.floor(3 * random())], step % 3];
        expect([step, await actual(sql, month, carried)]).toEqual([
          step,
          expected(loads, month, carried),
        ]);
      }
    });
  },
);
