import { commentedSettings } from '../../src/settings/commented-settings';
import { loadSettings, parseSettings, runSettingsOf } from '../../src/settings/load-settings';

test.each([
  ['seed: 1\nrates:\n  drawz: 5', 'my.yaml, line 3: rates.drawz: there is no such setting'],
  ['\nconfidence: 99', 'my.yaml, line 2: confidence: '],
  ['seed: 1\nseed: 2', 'my.yaml, line 2: Map keys must be unique'],
  ['operations: { schedule: { timeZone: Taipei } }', 'timeZone: not a time zone'],
  ['operations: { schedule: { cron: daily } }', 'cron: not a cron expression'],
])('%j is refused with its place', (text, message) => {
  expect(() => parseSettings(text, 'my.yaml')).toThrow(message);
});

test('the file that init writes holds the defaults', () => {
  expect(parseSettings(commentedSettings(), 'init')).toEqual(loadSettings());
});

test('each of its settings can be uncommented alone', () => {
  const lines = commentedSettings().split('\n');
  const commented = lines.flatMap((line, i) => (/^ *# \w+: /.test(line) ? [i] : []));
  expect(commented.length).toBeGreaterThan(30);
  for (const i of commented) {
    const text = lines.with(i, lines[i].replace('# ', '')).join('\n');
    expect(() => parseSettings(text, 'init')).not.toThrow();
  }
});

test("the webhook's address is not among the settings stored with a run", () => {
  const settings = parseSettings('operations: { webhook: { url: "https://a.example/k3y" } }', 'x');
  expect(JSON.stringify(runSettingsOf(settings))).not.toContain('k3y');
});
