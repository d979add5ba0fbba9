import { ALL } from '../../../engine/codes';
import { classWord, type RiskClass } from '../../../vocabulary/risk-classes';
import { capitalised, say } from '../../../vocabulary/text';
import { fold } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import type { Results } from '../../../publish/reading/results';
import { modelNotes, models } from '../../models/report/models';
import { driftTable, univariateToMultivariate } from './var-anatomy';
import { ClassTables } from './var-tables';

/** One class's section, laid out as in the central bank's paper. The system's page also has the models. */
export function riskClass(id: RiskClass): (results: Results) => Section {
  const word = classWord(id);
  return (results) => {
    const tables = new ClassTables(results, id);
    const isSystem = results.bank === ALL;
    return {
      id,
      title: say(`${capitalised(word)} risk`, `${word.zh}風險`),
      body: (isSystem || tables.factors.length > 0) && [
        tables.varTable(),
        tables.stressTable(),
        fold(say('Charts', '圖示'), tables.charts()),
        fold(
          say('Drift and correlation', '預期變動與相關性'),
          univariateToMultivariate(results, id),
          driftTable(results, id),
        ),
        tables.shortfallTables(),
        isSystem ? models(results, id) : modelNotes(results, id, tables.factors),
      ],
    };
  };
}
