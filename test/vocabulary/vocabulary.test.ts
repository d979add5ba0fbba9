import { note as capitalNote } from '../../src/measures/capital/notes';
import { note } from '../../src/measures/models/notes';
import { note as bookNote } from '../../src/measures/trading-book/notes';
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
  expect(bookNote('proxy/book', ['A'])).toMatchObject({ code: 'proxy', severity: 'note' });
});

test('a class inside a sentence has its proper name', () => {
  expect(capitalNote('monthly_stress', ['fx'])).toMatchObject({
    message: expect.stringContaining('stressed VaR of FX positions'),
    message_zh: expect.stringMatching(/^匯率/),
  });
});
