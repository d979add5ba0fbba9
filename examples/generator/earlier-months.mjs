// Made-up positions for the two months before the example's: June's, a little larger or smaller.
import seedrandom from 'seedrandom';
import { exposureTable, ladderSheets, ownFundsTable } from './exposures.mjs';

const MONTHS = [202304, 202305];

/** SB4 buys shares in May's fall. */
const BUILD_UP = { 202304: 0.7 };

function scaleOf(month, bank, riskClass) {
  const builds = bank === 'SB4' && riskClass === 'equity' ? BUILD_UP[month] : undefined;
  return builds ?? 0.95 + 0.1 * seedrandom(`${month} ${bank} ${riskClass}`)();
}

/** The `sum` row moves with the banks', so that what the banks not listed hold stays as it is. */
function exposures(riskClass) {
  const [[, , ...factors], , [, , ...total], ...banks] = exposureTable(riskClass);
  const months = MONTHS.flatMap((month) => {
    const scaled = banks.map(([, bank, ...amounts]) =>
      amounts.map((amount) => Math.round(amount * scaleOf(month, bank, riskClass))),
    );
    const sums = total.map((sum, i) =>
      banks.reduce((moved, row, b) => moved + scaled[b][i] - row[i + 2], sum),
    );
    return [
      [month, 'sum', ...sums],
      ...scaled.map((amounts, b) => [month, banks[b][1], ...amounts]),
    ];
  });
  return [['month', 'bank', ...factors], ...months];
}

function ladders() {
  const held = ladderSheets()
    .slice(1)
    .flatMap(({ name, rows: [, currencies, , ...bands] }) =>
      bands.flatMap((row, band) =>
        currencies.flatMap((currency, i) =>
          i >= 2 && currency && row[i] + row[i + 1] > 0
            ? [[name, currency, band + 1, row[i], row[i + 1]]]
            : [],
        ),
      ),
    );
  const months = MONTHS.flatMap((month) =>
    held.map(([bank, currency, band, ...sides]) => [
      ...[month, bank, currency, band],
      ...sides.map((amount) => Math.round(amount * scaleOf(month, bank, 'rates'))),
    ]),
  );
  return [['month', 'bank', 'currency', 'band', 'long', 'short'], ...months];
}

export function earlierTables() {
  const [headings, ...funds] = ownFundsTable();
  return {
    'fx-exposures': exposures('fx'),
    'equity-exposures': exposures('equity'),
    ladders: ladders(),
    'own-funds': [headings, ...funds.map(([, ...row]) => [MONTHS[0], ...row])],
  };
}
