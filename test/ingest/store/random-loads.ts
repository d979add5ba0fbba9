import seedrandom from 'seedrandom';

// Made-up files in a random order, and a plain model of which of them count.

const MONTHS = ['2023-04', '2023-05', '2023-06'];
const BANKS = ['SB1', 'SB2', 'CB3', 'CB4', 'FB5'];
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
  const text = ['month,bank,TW', ...rows.map((row) => [month, ...row])].join('\n');
  return { type, month, amounts, sum, text };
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

/** Forty steps. Each loads or withdraws a file, and says what a month should then read. */
export function* randomLoads(seed) {
  const random = seedrandom(String(seed));
  let loads = [];
  for (let step = 0; step < 40; step++) {
    const [action, known] = [random(), loads[Math.floor(random() * loads.length)]];
    const withdraws = known !== undefined && action < 0.2;
    const file = known && action < 0.4 ? known : randomFile(random);
    loads = withdraws ? loads.filter((one) => one !== file) : [...loads, file];
    const [month, carryForwardMonths] = [MONTHS[Math.floor(3 * random())], step % 3];
    const reads = expected(loads, month, carryForwardMonths);
    yield { step, text: file.text, withdraws, month, carryForwardMonths, reads };
  }
}
