import { CLASSES } from './moving-banks';

export const times = (amounts, factor) => amounts.map((amount) => Math.round(amount * factor));
export const shifted = (amounts, places, block = amounts.length) =>
  amounts.map((_, i) =>
    Math.floor((i - places) / block) === Math.floor(i / block) ? amounts[i - places] : 0,
  );
export const without = (table, bank) =>
  Object.fromEntries(Object.entries(table).filter(([own]) => own !== bank));
export const swapped = (table, a, b) => ({ ...table, [a]: table[b], [b]: table[a] });

/**
 * The mistakes that are made in one bank's return. Each gives the tables that it changes, the banks
 * that it touches and what was done. The bank is drawn evenly from those with figures in the table.
 */
export function returnSlips(tables, lastMonth, random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const holders = (name) =>
    Object.keys(tables[name]).filter((bank) => tables[name][bank].some(Boolean));
  const inOne = (name, about, change) => {
    const bank = pick(holders(name));
    const table = { ...tables[name], [bank]: change(tables[name][bank], bank) };
    return { changed: { [name]: table }, banks: [bank], about: `${bank} ${name} ${about}` };
  };
  const scaling = (names, factors) => {
    const factor = pick(factors);
    return inOne(pick(names), `×${factor}`, (amounts) => times(amounts, factor));
  };
  const swap = (names) => {
    const a = pick(holders(names[0]));
    const b = pick(Object.keys(tables.equity).filter((bank) => bank !== a));
    const both = names.filter((name) => tables[name][a]);
    const changed = Object.fromEntries(both.map((name) => [name, swapped(tables[name], a, b)]));
    return { changed, banks: [a, b], about: `${a} and ${b} ${names.join()}`, isSwap: true };
  };
  /** One of the three largest figures. */
  const large = (amounts) =>
    pick(
      [...amounts.keys()]
        .filter((i) => amounts[i])
        .sort((a, b) => Math.abs(amounts[b]) - Math.abs(amounts[a]))
        .slice(0, 3),
    );

  const listed = {
    'a unit': () => scaling(CLASSES, [1000, 0.001]),
    'signs flipped': () => inOne(pick(CLASSES), '', (amounts) => times(amounts, -1)),
    'one column to the right': () =>
      inOne(pick(['fx', 'equity']), '', (amounts) => shifted(amounts, 1)),
    'a ladder one row down': () => inOne('rates', '', (amounts) => shifted(amounts, 2, 30)),
    'two banks swapped': () => swap(random() < 0.25 ? CLASSES : [pick(CLASSES)]),
    "last month's return": () => {
      const name = pick(CLASSES);
      return inOne(name, '', (_, bank) => lastMonth[name][bank]);
    },
    'a mistyped code': () => {
      const name = pick(CLASSES);
      const bank = pick(holders(name));
      const table = { ...without(tables[name], bank), [`X${bank}`]: tables[name][bank] };
      return { changed: { [name]: table }, banks: [bank], about: `${bank} ${name}` };
    },
    'own funds in another unit': () => {
      const factor = pick([1000, 0.001]);
      return inOne('funds', `×${factor}`, ([funds, assets]) => [
        Math.round(funds * factor),
        assets,
      ]);
    },
    'missing from one class': () => {
      const name = pick(CLASSES);
      const bank = pick(holders(name));
      return {
        changed: { [name]: without(tables[name], bank) },
        banks: [bank],
        about: `${bank} ${name}`,
      };
    },
  };
  const others = {
    'a return ×10': () => scaling([...CLASSES, 'funds'], [10, 0.1]),
    'one figure ×10': () => {
      const factor = pick([10, 0.1]);
      return inOne(pick([...CLASSES, 'funds']), `×${factor}`, (amounts) => {
        const at = large(amounts);
        return amounts.with(at, Math.round(amounts[at] * factor));
      });
    },
    'two columns swapped': () =>
      inOne(pick(['fx', 'equity', 'funds']), '', (amounts) => {
        const a = large(amounts);
        const b = pick([...amounts.keys()].filter((i) => i !== a));
        return amounts.with(a, amounts[b]).with(b, amounts[a]);
      }),
    'long and short swapped': () =>
      inOne('rates', '', (amounts) => amounts.map((_, i) => amounts[i ^ 1])),
    "another bank's row copied": () => {
      const name = pick(CLASSES);
      return inOne(
        name,
        '',
        (_, bank) => tables[name][pick(holders(name).filter((one) => one !== bank))],
      );
    },
    'own funds swapped': () => swap(['funds']),
  };
  return { ...listed, ...others };
}
