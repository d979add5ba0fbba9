// A made-up market history. Shocks share a global factor and have fat tails, variances follow
// GJR-GARCH(1,1), and every series is steered to end near its real level of June 2023.
import seedrandom from 'seedrandom';

export const months = Array.from({ length: 180 }, (_, i) => {
  const ordinal = 2008 * 12 + 6 + i;
  return Math.floor(ordinal / 12) * 100 + (ordinal % 12) + 1;
});

/** Heading, last level, monthly volatility, loading on the global shock and on the dollar's. */
export const quotes = [
  ['NTD/USD', 31.14, 0.013, -0.45, 0.55],
  ['JPY/USD', 144.5, 0.026, 0.15, 0.55],
  ['USD/GBP', 1.271, 0.018, 0.4, -0.6],
  ['HKD/USD', 7.836, 0.0012, -0.1, 0.15],
  ['KRW/USD', 1318, 0.019, -0.55, 0.55],
  ['CNY/USD', 7.251, 0.011, -0.25, 0.5],
  ['USD/AUD', 0.666, 0.02, 0.6, -0.55],
  ['USD/EUR', 1.092, 0.023, 0.3, -0.75],
];

/** Heading, last level, monthly volatility, loading on the global shock and on Asia's. */
export const indices = [
  ['equity_TW', 16900, 0.048, 0.7, 0.4],
  ['equity_US', 34400, 0.036, 0.9, 0],
  ['equity_JP', 33200, 0.05, 0.72, 0.15],
  ['equity_UK', 7530, 0.036, 0.82, 0],
  ['equity_HK', 18900, 0.06, 0.55, 0.6],
  ['equity_KR', 2560, 0.047, 0.72, 0.35],
  ['equity_CN', 3200, 0.06, 0.3, 0.6],
  ['equity_AU', 7200, 0.031, 0.78, 0.1],
  ['equity_EU', 4400, 0.048, 0.86, 0],
];

const TENORS = [0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30];

/** Currency, mean long yield, mean short less long, and monthly volatility, all in percent. */
export const curves = [
  ['TWD', 1.5, -0.9, 0.08],
  ['USD', 3.4, -1.6, 0.22],
  ['JPY', 1.1, -1.0, 0.07],
  ['GBP', 3.0, -1.5, 0.22],
  ['HKD', 2.7, -1.4, 0.2],
  ['KRW', 3.2, -1.0, 0.17],
  ['CNY', 3.7, -1.4, 0.11],
  ['AUD', 3.8, -1.2, 0.22],
  ['EUR', 2.3, -1.5, 0.18],
];

function shocks(seed) {
  const uniform = seedrandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  // Student's t with 7 degrees of freedom, scaled to unit variance.
  const student = () =>
    normal() * Math.sqrt(5 / Array.from({ length: 7 }, normal).reduce((sum, z) => sum + z * z, 0));
  return months.map(student);
}

function mixed(name, ...loadings) {
  const own = Math.sqrt(1 - loadings.reduce((rest, [weight]) => rest + weight ** 2, 0));
  return shocks(name).map((z, t) =>
    loadings.reduce((sum, [weight, common]) => sum + weight * common[t], own * z),
  );
}

function clustered(innovations, volatility, asymmetry) {
  const [alpha, beta] = [0.14 - asymmetry / 2, 0.76];
  let variance = 1;
  return innovations.map((z) => {
    const move = Math.sqrt(variance) * z;
    variance = 0.1 + (alpha + (z < 0 ? asymmetry : 0)) * move ** 2 + beta * variance;
    return volatility * move;
  });
}

/** A slight pull to the trend keeps fifteen years of levels believable. */
function levels(moves, last, drift) {
  const mean = moves.reduce((sum, move) => sum + move) / moves.length;
  let log = 0;
  const path = moves.map((move, t) => (log = 0.97 * log + move - mean) + drift * t);
  return path.map((value) => Number((last * Math.exp(value - path.at(-1))).toPrecision(6)));
}

function table(header, columns) {
  return [
    [null, ...header],
    ...months.map((month, t) => [month, ...columns.map((values) => values[t])]),
  ];
}

const [dollar, asia, rates] = ['dollar', 'asia', 'rates'].map(shocks);
const falls = new Map([
  [200809, -1.8],
  [200810, -2.8],
  [200811, -0.8],
  [201508, -1.9],
  [202003, -3],
  [202305, -4.5],
]);
const world = shocks('world').map((z, t) => falls.get(months[t]) ?? z);

export function fxTable() {
  const columns = quotes.map(([name, last, volatility, onWorld, onDollar]) =>
    levels(clustered(mixed(name, [onWorld, world], [onDollar, dollar]), volatility, 0), last, 0),
  );
  return table(
    quotes.map(([name]) => name),
    columns,
  );
}

export function equityTable() {
  const columns = indices.map(([name, last, volatility, onWorld, onAsia]) =>
    levels(clustered(mixed(name, [onWorld, world], [onAsia, asia]), volatility, 0.16), last, 0.003),
  );
  return table(
    indices.map(([name]) => name),
    columns,
  );
}

/** Nelson–Siegel curves whose level, slope and hump revert slowly to their means. */
export function yieldTable() {
  const columns = curves.flatMap(([currency, level, slope, volatility]) => {
    const [levelPath, slopePath, humpPath] = [
      [level, 0.94, mixed(`${currency} level`, [0.65, rates], [0.2, world])],
      [slope, 0.94, mixed(`${currency} slope`, [-0.45, rates])],
      [-0.5, 0.88, mixed(`${currency} hump`, [0.3, rates])],
    ].map(([mean, persistence, innovations]) => {
      let gap = 0;
      return clustered(innovations, volatility, 0).map(
        (move) => mean + (gap = persistence * gap + move),
      );
    });
    return TENORS.map((tenor) => {
      const decay = Math.exp(-0.55 * tenor);
      const loading = (1 - decay) / (0.55 * tenor);
      return shocks(`${currency} ${tenor}`).map((noise, t) => {
        const fitted = levelPath[t] + slopePath[t] * loading + 2 * humpPath[t] * (loading - decay);
        return Number((fitted + 0.06 * volatility * noise).toFixed(4));
      });
    });
  });
  const labels = curves.flatMap(([currency]) => TENORS.map((_, i) => (i === 0 ? currency : null)));
  return [
    ['利率參考資料'],
    [null, ...labels],
    ...table(
      curves.flatMap(() => TENORS),
      columns,
    ),
  ];
}
