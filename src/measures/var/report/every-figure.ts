import type { VarMethod } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { BANK, EXPOSURE, methodName, RISK } from '../../../publish/names';
import { type ColumnOf, labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Section } from '../../../publish/page/page';
import type { SystemResults } from '../../../publish/reading/results';
import { isQueried } from '../../../publish/sections/bank-links';
import { dated, positionsDate } from '../../../publish/sections/dating';
import { factorName } from '../../../vocabulary/factors';
import { AMOUNT } from '../../../vocabulary/formats';
import { VAR_METHODS } from '../../../vocabulary/methods';
import { registeredName } from '../../../vocabulary/register';
import { className, type ClassOrAll } from '../../../vocabulary/risk-classes';
import { joined, say } from '../../../vocabulary/text';
import { levelAndHorizon } from './basis';
import { fixedShortfallNote, STRESS_BELOW_VAR } from './caveats';
import { type Figures, figuresOf } from './figures';

interface Line {
  readonly bank: string;
  readonly figures: Figures;
  readonly riskClass: ClassOrAll;
  readonly factor: string;
}

function column(method: VarMethod, measure: 'var' | 'es'): ColumnOf<Line> {
  const heading = joined([methodName(method), measure === 'es' && 'ES'], ' ');
  return numbers(
    heading,
    AMOUNT,
    (line) => line.figures.of(line.riskClass, line.factor, method)?.[measure],
  );
}

/** The tables of all the banks' pages as one list, to sort and filter. */
export function everyFigure(results: SystemResults): Section {
  const { banks, run } = results;
  const title = say('Every bank by factor', '各銀行明細');
  const lines = banks.flatMap((own) => {
    const [bank, figures] = [own.bank, figuresOf(own)];
    return run.classes.flatMap((riskClass) =>
      [...figures.factors(riskClass), ALL]
        .map((factor): Line => ({ bank, figures, riskClass, factor }))
        .filter(
          ({ factor }) =>
            figures.exposure(riskClass, factor) || figures.of(riskClass, factor, run.lead)?.var,
        ),
    );
  });
  return {
    id: 'every-figure',
    title,
    body: tableOf(lines, {
      title,
      basis: levelAndHorizon(run.settings.confidence),
      notes: [fixedShortfallNote(results), STRESS_BELOW_VAR],
      columns: [
        labels(BANK, (line) => line.bank),
        labels(say('Name', '名稱'), (line) => registeredName(run.register, line.bank)),
        labels(say('Return', '申報資料'), (line) =>
          isQueried(run, line.bank) ? say('Queried', '待查證') : undefined,
        ),
        labels(RISK, (line) =>
          dated(className(line.riskClass), positionsDate(run, line.bank, line.riskClass)),
        ),
        labels(say('Currency or market', '幣別或市場'), (line) => factorName(line.factor)),
        numbers(EXPOSURE, AMOUNT, (line) => line.figures.exposure(line.riskClass, line.factor)),
        ...VAR_METHODS.map((method) => column(method, 'var')),
        ...VAR_METHODS.filter((method) => method !== 'stress').map((method) =>
          column(method, 'es'),
        ),
      ],
    }),
  };
}
