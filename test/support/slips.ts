import { withAmounts } from './real-months';

const PRICES = ['fx', 'equity'];
const EXPOSURES = ['fxExposures', 'equityExposures'];
const POSITIONS = [...EXPOSURES, 'ladders'];
/** How many columns come before the figures. */
const LABELS = { fx: 1, equity: 1, curves: 3, fxExposures: 2, equityExposures: 2, ladders: 4 };

/**
 * The mistakes that a person makes in a month's tables. Each gives the name of the table, its new
 * rows and what was done. Half of the time a slip is in the column or bank that matters most.
 */
export function slipsIn(tables, lastMonth, random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const firstOr = (list) => (random() < 0.5 ? list[0] : pick(list));
  const columnsOf = (name) => [...tables[name][0].keys()].slice(LABELS[name]);
  const newest = (name) => tables[name].filter(([month]) => month === tables[name].at(-1)[0]);
  const edited = (name, rows, columns, change) =>
    tables[name].map((row) =>
      rows.includes(row)
        ? row.map((cell, i) => (columns.includes(i) && cell !== '' ? change(cell, row, i) : cell))
        : row,
    );
  const banksBySize = (name) => {
    const sizes = new Map();
    for (const row of tables[name].slice(1).filter(([, bank]) => bank !== 'sum')) {
      sizes.set(
        row[1],
        columnsOf(name).reduce((size, i) => size + Math.abs(row[i]), sizes.get(row[1]) ?? 0),
      );
    }
    return [...sizes.keys()].sort((a, b) => sizes.get(b) - sizes.get(a));
  };
  /** The `sum` row is a formula, and follows. */
  const scaledBank = (name, bank, times) =>
    withAmounts(tables[name], LABELS[name], (row) =>
      row.slice(LABELS[name]).map((amount) => (row[1] === bank ? amount * times : amount)),
    );

  return {
    'a decimal'() {
      const [name, times] = [pick([...PRICES, 'curves', ...POSITIONS]), pick([10, 0.1])];
      const [row, column] = [firstOr(newest(name)), firstOr(columnsOf(name))];
      const place = [...row.slice(1, LABELS[name]), tables[name][0][column]].join(' ');
      return [name, edited(name, [row], [column], (cell) => cell * times), `${place} ×${times}`];
    },

    'a unit'() {
      const [name, times] = [
        pick([...POSITIONS, ...POSITIONS, 'curves', 'fx']),
        pick([1000, 0.001]),
      ];
      if (name === 'curves') {
        const [currency, unit] = [pick(newest(name))[1], pick([100, 0.01])];
        const rows = newest(name).filter((row) => row[1] === currency);
        return [name, edited(name, rows, [3], (cell) => cell * unit), `${currency} ×${unit}`];
      }
      if (name === 'fx') {
        const column = firstOr(columnsOf(name));
        return [
          name,
          edited(name, newest(name), [column], (cell) => cell * 100),
          `${tables.fx[0][column]} per 100`,
        ];
      }
      const bank = firstOr(['all', ...banksBySize(name)]);
      const rows =
        bank === 'all'
          ? edited(name, newest(name), columnsOf(name), (cell) => cell * times)
          : scaledBank(name, bank, times);
      return [name, rows, `${bank} ×${times}`];
    },

    'an inverted quote'() {
      const [column, whole] = [firstOr(columnsOf('fx')), random() < 0.3];
      const rows = edited(
        'fx',
        whole ? tables.fx.slice(1) : newest('fx'),
        [column],
        (cell) => 1 / cell,
      );
      return ['fx', rows, `${tables.fx[0][column]}${whole ? ', every month' : ''}`];
    },

    'swapped columns'() {
      const name = pick([...PRICES, ...POSITIONS]);
      const a = firstOr(columnsOf(name));
      const b = pick(columnsOf(name).filter((i) => i !== a));
      const rows = edited(
        name,
        random() < 0.5 ? tables[name].slice(1) : newest(name),
        [a, b],
        (_, row, i) => row[a + b - i],
      );
      return [name, rows, `${tables[name][0][a]} and ${tables[name][0][b]}`];
    },

    'a bank ×10'() {
      const name = pick(POSITIONS);
      const bank = firstOr(banksBySize(name));
      return [name, scaledBank(name, bank, 10), bank];
    },

    'a missing large bank'() {
      const name = pick(POSITIONS);
      const bank = pick(banksBySize(name).slice(0, 3));
      return [name, scaledBank(name, bank, 0).filter((row) => row[1] !== bank), bank];
    },

    "last month's file"() {
      const name = pick(Object.keys(tables));
      return [name, lastMonth[name], ''];
    },
  };
}
