import { queriesInFiles } from '../../../src/measures/queries/queries-in-files';
import { loadSettings, runSettingsOf } from '../../../src/settings/load-settings';
import { fileAt } from '../../support/memory-run';
import { describeWithSharedData, sharedData } from '../../support/shared-data';

describeWithSharedData('the four workbooks of June 2023, with no past and no own funds', () => {
  test('raise no query', async () => {
    const files = ['FXM', 'StockM', 'IRM', 'IRD'].map((name) =>
      fileAt(sharedData('workbooks', `${name}2023Q2.xlsx`)),
    );
    expect(await queriesInFiles(files, runSettingsOf(loadSettings()))).toEqual([]);
  });
});
