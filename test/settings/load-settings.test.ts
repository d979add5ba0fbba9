import { commentedSettings } from '../../src/settings/commented-settings';
import { loadSettings, parseSettings, runSettingsOf } from '../../src/settings/load-settings';

test.each([
  ['seed: 1\nrates:\n  drawz: 5', 'my.yaml, line 3: rates.drawz: there is no such setting'],
  ['\nconfidence: 99', 'my.yaml, line 2: confidence: '],
  ['seed: 1\nseed: 2', 'my.yaml, line 2: Map keys must be unique'],
  ['operations: { schedule: { timeZone: Taipei } }', 'timeZone: not a time zone'],
  ['operations: { schedule: { cron: daily } }', 'cron: not a cron expression'],
  [
    'operations: { webhook: { url: "https://me:50%off@a.example" } }',
    /webhook.url: write % [^@]*$/,
  ],
  ['operations: { email: { url: "smtp://me:50%off@a.example" } }', /email.url: write % [^@]*$/],
])('%j is refused with its place', (text, message) => {
  expect(() => parseSettings(text, 'my.yaml')).toThrow(message);
});

test('the file that init writes holds the defaults', () => {
  expect(parseSettings(commentedSettings(), 'init')).toEqual(loadSettings());
});

test('each of its settings can be uncommented alone', () => {
  const file = commentedSettings();
  const entries = [...file.matchAll(/^ *# \w+:.*\n( *# {3}.*\n)*/gm)];
  expect(entries.length).toBeGreaterThan(80);
  for (const { 0: entry, index } of entries) {
    const text =
      file.slice(0, index) + entry.replaceAll('# ', '') + file.slice(index + entry.length);
    expect(() => parseSettings(text, 'init')).not.toThrow();
  }
});

test("the webhook's address is not among the settings stored with a run", () => {
  const settings = parseSettings('operations: { webhook: { url: "https://a.example/k3y" } }', 'x');
  expect(JSON.stringify(runSettingsOf(settings))).not.toContain('k3y');
});
