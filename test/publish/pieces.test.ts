import fc from 'fast-check';
import { barChart } from '../../src/publish/charts/bar-chart';
import { lineChart } from '../../src/publish/charts/line-chart';
import { bankFile } from '../../src/publish/folder/file-names';
import { html } from '../../src/publish/page/html';
import { table } from '../../src/publish/page/table';
import { Figures } from '../../src/measures/var/report/figures';
import { bandName } from '../../src/vocabulary/factors';
import {
  AMOUNT,
  digitsOf,
  ESTIMATE,
  longMonth,
  PERCENT,
  shareOf,
  shortMonth,
  signed,
  taipeiTime,
} from '../../src/vocabulary/formats';
import { say, zh } from '../../src/vocabulary/text';
import { LARGE_UNIT, money, unitFor } from '../../src/vocabulary/money';
import { shown, textOf } from '../support/report-pages';

describe('markup', () => {
  test('text is escaped in both languages, in attributes too, and only once', () => {
    const inner = html`<b title="${'" onclick=\'x'}">${say('<script>', '甲&乙')}</b>`;
    expect(shown(html`<p>${[inner, false, null, 0]}</p>`)).toMatchObject({
      en: '<p><b title="&quot; onclick=&#39;x">&lt;script&gt;</b>0</p>',
      zh: '<p><b title="&quot; onclick=&#39;x">甲&amp;乙</b>0</p>',
    });
  });

  test('text in a column of numbers is escaped too', () => {
    const columns = [{ heading: 'a' }, { heading: 'b', format: AMOUNT }];
    expect(shown(table({ title: 't', columns, rows: [['x', '<i>']] })).en).toContain(
      '<td>&lt;i&gt;</td>',
    );
  });

  test('a table drops a column that nothing fills, and keeps one of blanks', () => {
    const columns = ['name', 'absent', 'blank'].map((heading) => ({ heading }));
    const { tables } = table({ title: 't', columns, rows: [['x', undefined, null]] });
    expect(tables[0].columns.map(({ heading }) => heading)).toEqual(['name', 'blank']);
  });

  test('a page says when it cuts a table short, and the workbook gets every row', () => {
    const made = table({
      title: 't',
      columns: [{ heading: 'n' }],
      rows: [['a'], ['b'], ['c']],
      mostShown: 2,
    });
    expect(shown(made).en).toContain('The first 2 of 3 rows');
    expect(shown(made).en).not.toContain('>c<');
    expect(made.tables[0].rows).toHaveLength(3);
  });
});

describe('charts', () => {
  test('bars are as long as their values, and a negative one ends where the positive begin, and zero has none', () => {
    const groups = [3e5, -1e5, 0].map((value) => ({ label: 'x', values: [value] }));
    const { en } = shown(barChart({ title: 't', format: AMOUNT, groups }, LARGE_UNIT));
    expect(en).toContain('width:75.0%;margin-left:25.0%');
    expect(en).toContain('width:25.0%;margin-left:0.0%');
    expect(en.match(/class="track"/g)).toHaveLength(2);
  });

  test('an axis of months is in ROC years in Chinese, and a gap breaks the line', () => {
    const points = [
      ['2023-02', 0.01],
      ['2023-03', 0.03],
      ['2023-04', null],
      ['2023-05', 0.02],
      ['2023-06', 0.02],
    ];
    const chart = lineChart({
      title: 't',
      x: 'months',
      y: 'y',
      format: PERCENT,
      series: [{ name: 's', pen: 'solid' }],
      panels: [{ series: [points] }],
    });
    expect(shown(chart).en).toContain('>2023-06<');
    expect(shown(chart).zh).toContain('>112/06<');
    expect(shown(chart).en).toMatch(/d="M[^"M]+L[^"M]+M[^"M]+L[^"M]+"/);
  });
});

describe('wording', () => {
  test.each([
    [197_682_500, AMOUNT, '1,976.825'],
    [-99_999_990, AMOUNT, '−1,000.000'],
    [-1, AMOUNT, '0.000'],
    [0.07525, signed(PERCENT), '+7.525'],
    [0.0000123, ESTIMATE, '1.23e−5'],
    [NaN, AMOUNT, ''],
  ])('%d is written rightly', (value, format, text) => expect(digitsOf(value, format)).toBe(text));

  test.each([
    [5_727_800, 'NT$5,728m', '57.3 億元'],
    [-45_600, '−NT$45.6m', '−0.46 億元'],
    [300, 'NT$0.30m', '不到 0.01 億元'],
    [0, 'NT$0m', '0 億元'],
  ])('NT$%d thousand reads %s', (amount, en, zh) =>
    expect(money(amount, LARGE_UNIT)).toEqual({ en, zh }),
  );

  test("a small bank's page has a finer unit, in its sentences and its tables alike", () => {
    const columns = [{ heading: 'a' }, { heading: 'b', format: AMOUNT }];
    const made = table({ title: 't', columns, rows: [['x', 300]] });
    const words = (unit) => [money(300, unit).zh, textOf(shown(made, unit).zh)];
    expect(words(unitFor('FB5', 990_000))).toEqual([
      '30.0 萬元',
      expect.stringMatching(/萬元\s+x30\s/),
    ]);
    expect(words(unitFor('SB4', 1_010_000))[1]).toMatch(/億元\s+x0.00\s/);
    expect(words(unitFor('ALL', 1))).toEqual(words(LARGE_UNIT));
  });

  test('months are those of the ROC in Chinese, and times are those of Taipei', () => {
    expect(longMonth('2023-06-30')).toEqual({ en: 'June 2023', zh: '民國 112 年 6 月' });
    expect(shortMonth('2010-12').zh).toBe('99/12');
    expect(taipeiTime(new Date('2023-12-31T16:05:00Z')).zh).toBe('113/01/01 00:05');
  });

  test('a share of nothing is blank, and one of a short position is positive', () => {
    expect([shareOf(5, 0), shareOf(5, 0.1 + 0.2 - 0.3), shareOf(5, -50)]).toEqual([
      null,
      null,
      0.1,
    ]);
  });

  test("bands have Basel's limits", () => {
    expect([1, 4, 5, 14, 15].map((band) => bandName(band).en)).toEqual([
      '0–1 month',
      '6–12 months',
      '1–1.9 years',
      '12–20 years',
      'Over 20 years',
    ]);
  });

  test('Chinese is spaced from Latin letters and digits alone', () => {
    expect(zh`${'美元'} 的${'VaR'}為${3}億元`).toBe('美元的 VaR 為 3 億元');
  });
});

describe('file names of banks', () => {
  test('a plain code names its own file', () => expect(bankFile('SB4').en).toBe('SB4.en.html'));

  test('any names give safe files that differ even where case is ignored', () => {
    const hard = [
      'sb4',
      'SB4',
      'Sb4',
      '../x',
      '..',
      'CON',
      'a/b',
      'a\\b',
      '臺銀',
      '長'.repeat(300),
    ];
    fc.assert(
      fc.property(fc.array(fc.string({ unit: 'grapheme' })), (more) => {
        const names = [...new Set([...hard, ...more])];
        const files = names.map((name) => bankFile(name).zh);
        expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(names.length);
        for (const file of files) {
          expect(file).toMatch(/^(?!CON\.)[\w\p{sc=Han}-]+\.zh\.html$/u);
          expect(Buffer.byteLength(file)).toBeLessThan(200);
        }
      }),
      { seed: 9, numRuns: 30 },
    );
  });
});

describe('a total over the classes', () => {
  const rows = [
    { risk_class: 'fx', factor: 'ALL', method: 'univariate', horizon_days: 10, var: 7 },
  ];

  const runWith = (state) => ({
    classes: ['fx', 'equity'],
    tasks: [
      { stage: 'total', subject: 'fx/ALL', state: 'done' },
      { stage: 'total', subject: 'equity/ALL', state },
    ],
  });

  test('leaves out a class that the bank does not hold', () => {
    expect(new Figures(rows, runWith('done')).total('ALL', 'univariate')).toBe(7);
  });

  test('does not exist while a class is unfinished', () => {
    expect(new Figures(rows, runWith('blocked')).total('ALL', 'univariate')).toBeUndefined();
  });
});
