import { banksMaySee, note } from '../../src/vocabulary/notes';
import { parseSubject, subjectCode } from '../../src/vocabulary/subject';

test.each([
  ['ALL', { riskClass: 'ALL', factor: 'ALL' }],
  ['fx/JPY', { riskClass: 'fx', factor: 'JPY' }],
  ['rates/ALL', { riskClass: 'rates', factor: 'ALL' }],
  ['book/A/B 銀行', { ledger: 'book', bank: 'A/B 銀行' }],
])('the subject %s is read and written back', (code, subject) => {
  expect(parseSubject(code)).toEqual(subject);
  expect(subjectCode(parseSubject(code))).toBe(code);
});

test.each(['commodity/OIL', 'fx', 'fx/', 'constructor/X'])('%s is no subject', (code) => {
  expect(() => parseSubject(code)).toThrow(code);
});

test('the forms of a note share its code, each with its own severity', () => {
  expect(note('proxy', 'SG', 'HK')).toMatchObject({ code: 'proxy', severity: 'warning' });
  expect(note('proxy/book', ['A'])).toMatchObject({ code: 'proxy', severity: 'note' });
});

test("banks see no note that names others or gives the system's figures, nor an unknown one", () => {
  const hidden = ['below_challenger', 'own_funds_missing', 'banks_listed_only', 'from_the_future'];
  expect(hidden.filter((code) => banksMaySee({ code }))).toEqual([]);
  expect(banksMaySee({ code: 'backtest_failed' })).toBe(true);
});

test('a class inside a sentence has its proper name', () => {
  expect(note('backtest_add_on', 'fx', { plus: 0.4, exceedances: 9, months: 100 })).toMatchObject({
    message: expect.stringMatching(/^The FX multiplier/),
    message_zh: expect.stringMatching(/^匯率風險.*9 次超越/),
  });
});
