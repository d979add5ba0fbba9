import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { walkDailyFile } from '../../src/evaluation/daily-walks';
import { projectRoot } from '../support/cli';
import { fileAt } from '../support/memory-run';
import { describeWithSharedData, sharedData } from '../support/shared-data';

const page = (name) => readFileSync(join(projectRoot, name), 'utf8');

describeWithSharedData("the daily model's record", () => {
  test.each([
    ['equity', 'Equity', '股價'],
    ['fx', 'FX', '匯率'],
    ['curves', 'rates', '利率'],
  ])(
    'on %s is quoted from 2013, after the years that it was tuned on',
    (file, english, chinese) => {
      const options = { methods: ['daily'], windowMonths: 60 };
      const { steps } = walkDailyFile(fileAt(sharedData('daily', `${file}.csv`)), options);
      const [long, short] = ['long', 'short'].map((side) => {
        const later = steps.filter((step) => step.side === side && step.date >= '2013');
        return (100 * later.filter((step) => step.loss > step.var).length) / later.length;
      });
      expect(page('README.md')).toContain(`${english} ${long.toFixed(1)} / ${short.toFixed(1)}%`);
      expect(page('README.zh-TW.md')).toContain(
        `${chinese} ${long.toFixed(1)}%／${short.toFixed(1)}%`,
      );
      expect(page('docs/validation.md')).toContain(`${long.toFixed(2)} / ${short.toFixed(2)}%`);
    },
  );
});
