import { ALL } from '../../engine/codes';
import { CLASSES, isPriceClass, type RiskClass } from '../../vocabulary/risk-classes';
import { currencyOf } from '../cells/factor';
import { isTotalLabel, labelKey, plain, remarksIn } from '../cells/label';
import { fromPercent, readFigure } from '../cells/number';
import { riskClassNames } from '../cells/risk-class';
import { readTenor } from '../cells/tenor';
import type { UserScenarioRow } from '../dataset';
import { userScenarios } from '../dataset-kinds';
import { textCell } from '../grid/sheet';
import { readPlainTable, type TableRecord } from '../tables/plain-table';
import { bareTenorUnit } from '../tables/curve-columns';
import { marketHeadings } from './equity-prices';
import type { Entry, InputKind } from './input-kind';

const columns = {
  scenario: { aliases: ['情境', '情境名稱'] },
  risk_class: { aliases: ['class', '風險類別', '類別'] },
  factor: { aliases: ['風險因子', '因子'] },
  tenor_years: { aliases: ['tenor', '年期'], optional: true },
  move: { aliases: ['shock', 'change', '變動', '變動幅度', '衝擊'] },
  unit: { aliases: ['單位'], optional: true },
  others: { aliases: ['其他因子'], optional: true },
};

type ScenarioRecord = TableRecord<keyof typeof columns>;

const units = {
  '%': ['percent', 'pct', '百分比'],
  bp: ['bps', 'basis point', 'basis points', '基點'],
  pp: ['percentage point', 'percentage points', '百分點'],
};
const BUILT_IN = /^(dpg|basel|history|worst|own_worst)_/;

/** A user's own scenarios: one row for each move. */
export const userScenarioTable: InputKind<UserScenarioRow> = {
  dataset: userScenarios,
  read(sheet) {
    const records = readPlainTable(sheet, { columns, identifiedBy: ['scenario', 'factor'] });
    if (records === undefined) return undefined;
    const others = othersByScenario(records);
    const parallel = new Map<string, boolean>();
    return records.flatMap((record) => {
      const entry = entryOf(record, others);
      if (entry === undefined) return [];
      const [curve, isParallel] = [
        JSON.stringify(entry.key.slice(0, 3)),
        entry.row.tenor_years === null,
      ];
      if ((parallel.get(curve) ?? isParallel) !== isParallel) {
        record.refuse('factor', 'has both a parallel move and moves by tenor', 'Keep one kind.');
      }
      parallel.set(curve, isParallel);
      return [entry];
    });
  },
  template: {
    workbook: 'scenarios',
    sheet: 'scenarios',
    rows: [Object.keys(columns)],
    guide: [
      'scenarios: one row a move. risk_class is fx, equity or rates; factor is a currency, a market or ALL. The unit is % for prices and bp for yields. A currency moves against TWD. Leave tenor_years empty for a parallel move. With "expected" under others, the factors left out move by their expected value.',
      'scenarios：每項變動一列。risk_class 填 fx、equity 或 rates；factor 填幣別、市場或 ALL。價格的單位為 %，殖利率為 bp；匯率指該幣別對新臺幣的漲跌。平行移動時 tenor_years 留空。others 填 expected 時，未列出的因子依條件期望值變動。',
    ],
  },
};

/** Each scenario's choice under `others`, which only one of its rows need give. */
function othersByScenario(
  records: readonly ScenarioRecord[],
): Map<string | undefined, UserScenarioRow['others']> {
  const choices = new Map<string | undefined, UserScenarioRow['others']>();
  for (const record of records.filter((one) => one.has('others') && one.has('scenario'))) {
    const scenario = record.text('scenario');
    const choice = record.choice('others', {
      still: ['不變'],
      expected: ['conditional', '期望值', '連動'],
    });
    if (choice === undefined) continue;
    if ((choices.get(scenario) ?? choice) === choice) choices.set(scenario, choice);
    else record.refuse('others', 'contradicts an earlier row of the scenario');
  }
  return choices;
}

function entryOf(
  record: ScenarioRecord,
  others: ReturnType<typeof othersByScenario>,
): Entry<UserScenarioRow> | undefined {
  const scenario = record.text('scenario');
  if (BUILT_IN.test(scenario ?? ''))
    return record.refuse('scenario', 'begins as a built-in scenario does', 'Rename it.');
  const riskClass = record.choice('risk_class', riskClassNames);
  if (riskClass === undefined) return undefined;
  const [factor, tenor, move] = [
    factorOf(record, riskClass),
    tenorOf(record, riskClass),
    moveOf(record, riskClass),
  ];
  if (scenario === undefined || factor === undefined || tenor === undefined || move === undefined)
    return undefined;
  return {
    key: [scenario, riskClass, factor, ...(tenor === null ? [] : [tenor])],
    place: record.place('move'),
    row: {
      scenario,
      risk_class: riskClass,
      factor,
      tenor_years: tenor,
      move,
      others: others.get(scenario) ?? 'still',
      place: record.sheet.locationOf(record.place('factor')),
    },
  };
}

function factorOf(record: ScenarioRecord, riskClass: RiskClass): string | undefined {
  const text = record.text('factor');
  if (text === undefined) return undefined;
  if (isTotalLabel(text) || text === '全部') return ALL;
  if (CLASSES[riskClass].factors === 'market') {
    // A price table accepts any word in capitals as a market, but in a scenario it is more likely a
    // typing error.
    const market = marketHeadings.recognises(text) ? marketHeadings.nameOf(text) : undefined;
    return (
      market ??
      record.refuse(
        'factor',
        'is an unknown market',
        'Write a country code such as US, or equity_ and the code.',
      )
    );
  }
  if (isPriceClass(riskClass) && currencyOf(text) === 'TWD') {
    return record.refuse(
      'factor',
      'is the home currency',
      'Move the others against it: ALL for every one.',
    );
  }
  return /\//.test(text)
    ? record.refuse('factor', 'is a pair', 'Name the currency that moves against TWD.')
    : record.currency('factor');
}

function tenorOf(record: ScenarioRecord, riskClass: RiskClass): number | null | undefined {
  if (!record.has('tenor_years')) return null;
  if (isPriceClass(riskClass))
    return record.refuse('tenor_years', 'is a tenor, which only rates have');
  const place = record.place('tenor_years');
  const bare = bareTenorUnit(record.sheet, place.units ?? []);
  return record.sheet.accept(
    place,
    readTenor(place.row.cells[place.column], record.sheet.decimalMark, bare),
  );
}

/** The unit may be in the cell, in the column `unit` or in the heading, and all must agree. */
function moveOf(record: ScenarioRecord, riskClass: RiskClass): number | undefined {
  if (!record.has('move')) return record.number('move');
  const { sheet } = record;
  const place = record.place('move');
  const cell = place.row.cells[place.column];
  const [, digits, suffix] =
    /^(.*\d\)?)\s*([a-z]+|基點|百分點)$/i.exec(cell?.type === 'text' ? plain(cell.text) : '') ?? [];
  const named = (text = ''): keyof typeof units | undefined =>
    (['%', 'bp', 'pp'] as const).find((unit) =>
      [unit, ...units[unit]].map(labelKey).includes(labelKey(text)),
    );
  const figure = named(suffix)
    ? sheet.accept(place, readFigure(textCell(digits), sheet.decimalMark))
    : sheet.figure(place);
  const stated = record.has('unit') ? record.choice('unit', units) : null;
  if (figure === undefined || stated === undefined) return undefined;
  const headed = remarksIn(record.heading('move')).map(named).find(Boolean);
  const format = cell?.type === 'number' ? cell.unit : undefined;
  if (format !== undefined && !named(format)) return sheet.refuseUnit(place, 'count');
  if (!headed && place.units?.length) return sheet.refuseUnit(place.units[0], 'count');
  const given = new Set(
    [figure.percent ? '%' : named(suffix ?? format), stated, headed].filter(Boolean),
  );
  const [unit] = given;
  const ofYield = !isPriceClass(riskClass);
  const remedy = ofYield
    ? 'Give yields in bp: 100 bp is one percentage point.'
    : 'Give prices in %, such as -10%.';
  if (given.size !== 1) {
    return record.refuse(
      'move',
      `is ambiguous: it has ${given.size === 0 ? 'no unit' : 'two units'}`,
      remedy,
    );
  }
  if ((unit === '%') === ofYield) {
    const doubt =
      unit === '%' ? '% of a yield may be relative or in points' : `${unit} is no unit of a price`;
    return record.refuse('move', `is ambiguous: ${doubt}`, remedy);
  }
  const move = figure.percent
    ? figure.value
    : fromPercent(unit === 'bp' ? figure.value / 100 : figure.value);
  const possible = ofYield ? Math.abs(move) <= 0.5 : move > -1 && move <= 10;
  const range = ofYield ? '±5,000 bp' : '-100% to 1,000%';
  return possible ? move : record.refuse('move', `is not within ${range}`);
}
