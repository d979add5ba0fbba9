// The paper's exposures for June 2023, in the department's layout.
import { readFileSync } from 'node:fs';
import seedrandom from 'seedrandom';
import { highCouponLabels, lowCouponLabels } from '../../dist/src/ingest/cells/maturity-band.js';

const MONTH = 11206;

/** Long plus short, in thousands of each currency, where the paper gives no ladder. */
const grossPositions = {
  GBP: 3_463_000,
  HKD: 227_286_000,
  KRW: 7_285_335_000,
  CNY: 381_133_000,
  AUD: 41_657_000,
  EUR: 13_762_000,
};

function paperTable(name) {
  const text = readFileSync(new URL(`paper/${name}_2023-06.csv`, import.meta.url), 'utf8');
  return text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(',').map((field) => (isNaN(field) ? field : Number(field))));
}

export function exposureTable(riskClass) {
  const [[, ...factors], ...rows] = paperTable(`exposure_${riskClass}`);
  return [
    [null, null, ...factors],
    [null, 'Bank No', ...factors.map(() => 'Exposure')],
    ...rows.map((row) => [MONTH, ...row]),
  ];
}

export const banks = paperTable('exposure_fx')
  .slice(2)
  .map(([bank]) => bank);

/** A made-up size for each bank, larger where its published positions are. They add up to 1. */
export const bankSizes = (() => {
  const rows = [...paperTable('exposure_fx').slice(2), ...paperTable('exposure_equity').slice(2)];
  const sizes = banks.map(
    (bank) =>
      rows
        .filter(([name]) => name === bank)
        .flatMap((row) => row.slice(1))
        .reduce((sum, amount) => sum + Math.abs(amount), 0) ** 0.6,
  );
  const total = sizes.reduce((sum, size) => sum + size);
  return sizes.map((size) => size / total);
})();

/** By currency, the system's `[long, short, net]` in each band. The paper has no net for some. */
function systemLadders() {
  const ladders = new Map();
  for (const [currency, , ...amounts] of paperTable('ladder_system').slice(1)) {
    ladders.set(currency, [...(ladders.get(currency) ?? []), amounts]);
  }
  const shape = ladders.get('USD');
  const shapeGross = shape.reduce((sum, [long, short]) => sum + long + short, 0);
  for (const [currency, gross] of Object.entries(grossPositions)) {
    ladders.set(
      currency,
      shape.map((band) =>
        band.slice(0, 2).map((amount) => Math.round((amount * gross) / shapeGross)),
      ),
    );
  }
  return ladders;
}

/** Whole shares of a total that add up to it exactly. */
function sharedOut(total, uniform) {
  const weights = bankSizes.map((size) => size * (0.75 + 0.5 * uniform()));
  const whole = weights.reduce((sum, weight) => sum + weight);
  const shares = weights.map((weight) => Math.floor((total * weight) / whole));
  shares[0] += total - shares.reduce((sum, share) => sum + share);
  return shares;
}

/** Sheet `Sum`, then a sheet for each bank with its made-up share. */
export function ladderSheets() {
  const uniform = seedrandom('ladders');
  const ladders = systemLadders();
  const cells = [...ladders.values()].map((bands) =>
    bands.map(([long, short, net]) => {
      const [longs, shorts] = [sharedOut(long, uniform), sharedOut(short, uniform)];
      const byBank = banks.map((_, i) => [longs[i], shorts[i], longs[i] - shorts[i]]);
      return [
        [long, short, net ?? byBank.reduce((sum, own) => sum + Math.abs(own[2]), 0)],
        ...byBank,
      ];
    }),
  );
  const currencies = [...ladders.keys()].map((currency) => currency.replace('TWD', 'NTD'));
  return ['sum', ...banks].map((bank, i) => ({
    name: bank === 'sum' ? 'Sum' : bank,
    merges: currencies.map((_, c) => ({ s: { r: 1, c: 2 + 3 * c }, e: { r: 1, c: 4 + 3 * c } })),
    rows: [
      ['各銀行持有利率曝險餘額', MONTH, bank],
      ['息票利率3%(含)以上', '息票利率低於3%', ...currencies.flatMap((code) => [code, null, null])],
      [null, null, ...currencies.flatMap(() => ['長部位', '短部位', '淨部位'])],
      ...lowCouponLabels.map((label, band) => [
        highCouponLabels[band] ?? null,
        label,
        ...cells.flatMap((bands) => bands[band][i]),
      ]),
    ],
  }));
}

/** Made-up own funds and risk-weighted assets, in NT$ thousands: roughly in step with each bank's size. */
export function ownFundsTable() {
  const uniform = seedrandom('own funds');
  const amounts = bankSizes.map((size) => 1000 * Math.round(2e6 * size * (0.5 + uniform())));
  return [
    ['month', 'bank', 'own_funds', 'risk_weighted_assets'],
    [202306, 'sum', 2.5e9, 1.75e10],
    ...banks.map((bank, i) => [
      202306,
      bank,
      amounts[i],
      Math.round(amounts[i] * (6 + 2 * uniform())),
    ]),
  ];
}
