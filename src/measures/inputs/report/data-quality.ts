import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { RISK } from '../../../publish/names';
import { labels, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold, paragraph } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import type { Results } from '../../../publish/reading/results';
import { MESSAGE_COLUMNS } from '../../../publish/sections/remarks';
import { isWarning } from '../../../vocabulary/note';
import { className } from '../../../vocabulary/risk-classes';
import { say, type Text } from '../../../vocabulary/text';

const FLAGS_SHOWN = 200;

function flagTable(title: Text, rows: readonly ViewRow<'data_quality'>[]): Content {
  return tableOf(rows, {
    title,
    mostShown: FLAGS_SHOWN,
    columns: [labels(RISK, (row) => className(row.risk_class ?? ALL)), ...MESSAGE_COLUMNS],
  });
}

export function dataQuality({ rows, run, bank }: Results): Section {
  const warnings = rows.data_quality.filter(isWarning);
  const notes = rows.data_quality.filter((row) => !isWarning(row));
  const clean = bank === ALL && run.complete && warnings.length === 0;
  return {
    id: 'quality',
    title: say('Data quality', '資料品質'),
    body: [
      clean &&
        paragraph(
          say('The checks on the input files raised no warning.', '輸入檔案的各項檢查均無警示。'),
        ),
      flagTable(say('Figures that loaded but may be wrong', '已載入但可能有誤的資料'), warnings),
      fold(
        say(`Notes on the input (${notes.length})`, `輸入資料的附註（${notes.length} 則）`),
        flagTable(say('Details, and gaps that were filled', '明細與缺漏值的處理'), notes),
      ),
    ],
  };
}
