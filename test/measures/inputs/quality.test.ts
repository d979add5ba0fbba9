import { quality } from '../../../src/measures/inputs/quality';
import { runInMemory, where } from '../../support/memory-run';
import { equityMonth, exposures } from '../../support/small-month';

test('a run stores what differs from the last file and the month before', async () => {
  const previous = await runInMemory(equityMonth('2023-05'), { month: '2023-05', only: [] });
  const june = {
    'index.csv': equityMonth()['index.csv'].replace(/^2020-01,/m, '2020-01,9'),
    'exposure.csv': exposures(
      '2023-06',
      ['TW', 'US'],
      [
        ['sum', 9e8, 50_000],
        ['SB1', 8e8, 0],
        ['CB2', 100_000, 50_000],
      ],
    ),
  };
  const { rows } = await runInMemory(june, { previous, only: [quality] });
  const flags = where(rows.data_quality, { severity: 'warning' }).map((row) =>
    [row.risk_class, row.code, row.bank, row.factor, row.month].filter(Boolean).join(' '),
  );
  expect(flags.sort()).toEqual([
    'equity banks_do_not_add_up ALL 2023-06',
    'equity exposure_scale SB1 TW 2023-06',
    'equity restated_history TW 2020-01',
    'equity suspect_jump TW 2020-01',
  ]);
});
