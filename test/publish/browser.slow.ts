import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { projectRoot } from '../support/cli';
import { testDatabase } from '../support/database';
import { inPaperTable, numberOf, tableIn, textOf } from '../support/report-pages';
import { settingsFile } from '../support/small-month';

const executablePath =
  process.env.CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find(existsSync);

const FEW_DRAWS =
  'rates: { draws: 2000 }\nbook: { draws: 1000, backtestDraws: 500, resamples: 100 }';
const RUN = '2023-06/run-3';
/** The month of the example's shock. */
const MAY = '2023-05/run-2';
const MAIN_PAGES = [`${RUN}/report.en.html`, `${RUN}/report.zh.html`];
// SB4 has a trading book and loans, and so every section.
const PAGES = [
  ...MAIN_PAGES,
  `${RUN}/banks/SB4.en.html`,
  `${RUN}/banks/SB4.zh.html`,
  'index.html',
  'index.zh.html',
  `${RUN}/summary.en.html`,
  `${RUN}/summary.zh.html`,
];
const FIRST_SCREEN = 768;
const [LAPTOP, PHONE, A4_BETWEEN_MARGINS] = [1366, 360, 688];

const CLASS_TITLES = {
  fx: ['FX', '匯率'],
  equity: ['Equity', '股價'],
  rates: ['Interest rates', '利率'],
};
const PAPER_ORDER = 'TWD TW USD US CNY CN JPY JP GBP GB HKD HK KRW KR AUD AU EUR EU ALL'.split(' ');

/** What sticks out of the page; and, where nothing may scroll, the tables that would have to. */
function overflowing(tablesMayScroll) {
  const { clientWidth, scrollWidth } = document.documentElement;
  const boxes = [
    ...document.querySelectorAll(
      `.tile, .bars, .answers, .measures, .findings${tablesMayScroll ? '' : ', .scroll'}`,
    ),
  ];
  return [
    ...(scrollWidth > clientWidth ? ['the page'] : []),
    ...boxes
      .filter((box) => box.scrollWidth > box.clientWidth + 1)
      .map((box) => box.ariaLabel ?? box.textContent),
  ];
}

function leadsSomewhere(link) {
  const [path, { hash }] = [fileURLToPath(link), new URL(link)];
  return (
    existsSync(path) && (!hash || readFileSync(path, 'utf8').includes(`id="${hash.slice(1)}"`))
  );
}

function inBrowser() {
  let db;
  let browser;
  const pathOf = (name) => join(db.home, 'reports', name);

  async function open(name, options = {}) {
    const page = await browser.newPage({
      viewport: { width: LAPTOP, height: FIRST_SCREEN },
      ...options,
    });
    const [requests, errors] = [[], []];
    page.on('request', (request) => requests.push(request.url()));
    page.on('console', (message) => errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(pathToFileURL(pathOf(name)).href);
    return { page, requests, errors };
  }

  beforeAll(async () => {
    db = await testDatabase();
    expect(
      await db.tailwatch([
        ...['backfill', '--from', '2023-04', '--to', '2023-06'],
        join(projectRoot, 'examples'),
        join(projectRoot, 'examples/earlier'),
        '--config',
        settingsFile(FEW_DRAWS),
      ]),
    ).toMatchObject({ code: 0 });
    browser = await chromium.launch({ executablePath });
  });

  afterAll(() => browser?.close());

  test.each(PAGES)(
    '%s fetches nothing, logs nothing, fits the screen at every width and has no dead link',
    async (name) => {
      const { page, requests, errors } = await open(name, { javaScriptEnabled: false });
      expect(await page.evaluate(() => document.scripts.length)).toBe(
        Number(/report|index/.test(name)),
      );
      if (MAIN_PAGES.includes(name)) {
        const bottoms = await page.evaluate(() =>
          [...document.querySelectorAll('.brief dd')].map(
            (answer) => answer.getBoundingClientRect().bottom,
          ),
        );
        expect(bottoms.filter((bottom) => bottom < FIRST_SCREEN)).toHaveLength(4);
      }
      await page.evaluate(() =>
        document.querySelectorAll('details').forEach((fold) => (fold.open = true)),
      );
      for (const [width, media] of [
        [LAPTOP, 'screen'],
        [PHONE, 'screen'],
        [A4_BETWEEN_MARGINS, 'print'],
      ]) {
        await page.setViewportSize({ width, height: FIRST_SCREEN });
        await page.emulateMedia({ media });
        expect([width, await page.evaluate(overflowing, width === PHONE)]).toEqual([width, []]);
      }
      const links = await page.evaluate(() => [...document.links].map((link) => link.href));
      expect(links.filter((link) => !leadsSomewhere(link))).toEqual([]);
      expect(requests).toEqual([page.url()]);
      expect(errors).toEqual([]);
      await page.close();
    },
  );

  // Both languages have the same markup, so each kind of page is checked in one of them.
  test.each([PAGES[0], PAGES[3], PAGES[4]])(
    'axe-core finds nothing serious in %s',
    async (name) => {
      const { page } = await open(name);
      await page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
      const findings = await page.evaluate(async () => {
        // axe takes minutes over ten thousand cells, so rows and drawings that repeat others go.
        const kinds = new Set();
        for (const part of document.querySelectorAll('tbody tr, .panel, .tracks, details')) {
          const styles = [...part.querySelectorAll('*')].map(
            (inner) => inner.tagName + inner.getAttribute('class'),
          );
          const kind = part.tagName + [...new Set(styles)].sort();
          if (kinds.has(kind) && part.previousElementSibling) part.remove();
          else part.open = kinds.add(kind);
        }
        const { violations } = await window.axe.run({ resultTypes: ['violations'] });
        return violations
          .filter(({ impact }) => impact === 'serious' || impact === 'critical')
          .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      });
      expect(findings).toEqual([]);
      await page.close();
    },
  );

  test.each(MAIN_PAGES)('%s shows the figures of risk.var in under 2 MB', async (name) => {
    const shown = readFileSync(pathOf(name), 'utf8');
    const rows = await db.query(
      `SELECT * FROM risk.var WHERE run_id = 3 AND bank = 'ALL' AND horizon_days = 10`,
    );
    const language = name.split('.')[1];
    for (const [riskClass, [english, chinese]] of Object.entries(CLASS_TITLES)) {
      const own = rows.filter((row) => row.risk_class === riskClass);
      const factors = PAPER_ORDER.filter((factor) => own.some((row) => row.factor === factor));
      const expected = (methods) =>
        factors.map((factor) => {
          const figures = methods.flatMap((method) =>
            own.filter((row) => row.factor === factor && row.method === method),
          );
          const { exposure } = figures[0];
          const below = (row) => (row.method === 'stress' && row.var < figures[0].var ? '▼' : '');
          return [
            inPaperTable(exposure, language),
            ...figures.map((row) => inPaperTable(row.var, language) + below(row)),
            ...figures.map((row) =>
              exposure === 0
                ? ''
                : ((100 * row.var) / Math.abs(exposure)).toFixed(riskClass === 'rates' ? 4 : 3),
            ),
          ];
        });
      const figuresIn = (...titles) =>
        tableIn(shown, titles[MAIN_PAGES.indexOf(name)])
          .slice(1)
          .map((row) => row.slice(1));
      expect(figuresIn(`${english}: VaR`, `${chinese} VaR 計算結果`)).toEqual(
        expected(['univariate', 'multivariate', 'challenger', 'daily']),
      );
      expect(figuresIn(`${english}: stress VaR`, `${chinese}壓力測試結果`)).toEqual(
        expected(['univariate', 'stress']),
      );
    }
    expect(statSync(pathOf(name)).size).toBeLessThan(2_000_000);
  });

  test("the shock's month opens with its loss, and the front page shows it", async () => {
    const { page } = await open(`${MAY}/report.en.html`);
    const first = await page.locator('.findings li').first().innerText();
    expect(first).toMatch(/^Last month's positions lost NT\$[\d,]+m on equities/);
    const months = tableIn(readFileSync(pathOf('index.html'), 'utf8'), 'Each month');
    expect(first).toContain(months.find(([month]) => month === 'May 2023')[5]);
    await page.close();
  });

  test.each([...PAGES, 'banks/FB5.zh.html'].map((name) => name.replace(/^banks/, `${RUN}/banks`)))(
    '%s has one unit of money',
    (name) => {
      const [shown] = readFileSync(pathOf(name), 'utf8').split('<footer>');
      // A flag on the input quotes the file's own figures.
      const units = textOf(shown.replace(/<section id="quality">[^]*?<\/section>/, '')).match(
        /(?<=NT\$[\d.,]*)[a-z]+|[千萬億]元/g,
      );
      expect(new Set(units).size).toBe(1);
    },
  );

  test('a long table can be sorted and filtered', async () => {
    const { page, errors } = await open(MAIN_PAGES[0]);
    const table = page.locator('#banks figure').first();
    const column = async (n) =>
      table.locator(`tbody:first-of-type tr:visible > :nth-child(${n})`).allInnerTexts();
    await table.getByRole('button', { name: 'FX' }).click();
    const amounts = (await column(4)).map(numberOf);
    expect(amounts).toEqual(amounts.toSorted((a, b) => b - a));
    await table.getByRole('searchbox').fill('fb');
    expect((await column(1)).sort()).toEqual(['FB2', 'FB3', 'FB4', 'FB5']);
    expect(errors).toEqual([]);
    await page.close();
  });

  test.each([`${MAY}/summary.en.html`, `${MAY}/summary.zh.html`])(
    '%s prints on two sheets',
    async (name) => {
      const { page } = await open(name);
      const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
      expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(2);
      await page.close();
    },
  );

  test('a page prints on A4', async () => {
    const { page } = await open('index.html');
    const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
    const [, width, height] = pdf.match(/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/);
    expect([width, height].map((points) => Math.round((points * 25.4) / 72))).toEqual([210, 297]);
    await page.close();
  });

  test('every page of the example says that it is made up, and no bank is named on the page of another', () => {
    const files = readdirSync(pathOf(`${RUN}/banks`));
    expect(files.length).toBeGreaterThan(40);
    for (const file of files) {
      const page = readFileSync(pathOf(`${RUN}/banks/${file}`), 'utf8');
      expect([...new Set(page.match(/\b[SCF]B\d+\b/g))]).toEqual([file.split('.')[0]]);
      expect(page).toMatch(/class="stamp"><b>(Made-up data|虛構資料)/);
    }
  });
}

if (executablePath) {
  describe('the example report in Chromium', inBrowser);
} else if (process.env.CI === 'true') {
  test('CI has a browser', () => {
    throw new Error('No Chromium was found. Put chromium on PATH, or name it in CHROMIUM.');
  });
} else {
  test.skip('the report in a browser: needs chromium on PATH, or CHROMIUM', inBrowser);
}
