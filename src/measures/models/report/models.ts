import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { byFactor, factorHeading, MODEL } from '../../../publish/names';
import { labels, numbers, sentences, tableOf } from '../../../publish/page/columns';
import { type Content, html } from '../../../publish/page/html';
import { fold, sideBySide } from '../../../publish/page/layout';
import { distinct } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import {
  MESSAGE_COLUMNS,
  pValues,
  REJECTED_NOTE,
  warningsFirst,
} from '../../../publish/sections/remarks';
import { factorName } from '../../../vocabulary/factors';
import { COUNT, ESTIMATE, STATISTIC } from '../../../vocabulary/formats';
import { className, isPriceClass, type RiskClass } from '../../../vocabulary/risk-classes';
import { en, joined, say, type Words, zh } from '../../../vocabulary/text';
import { backtestsOf } from '../../backtests/report/results-of-kind';
import { about } from '../../var/report/basis';

/** The order of the equations: mean, variance, distribution. Other names follow alphabetically. */
const PARAMETER_ORDER = 'mu ar ma arfima archm omega alpha beta gamma eta delta lambda skew shape';
const DIAGNOSTIC_ORDER =
  'log_likelihood akaike bayes shibata hannan_quinn persistence ljung_box ljung_box_squared arch_lm ' +
  'sign_bias negative_sign_bias positive_sign_bias joint_sign_bias pearson nyblom_joint';
const CANDIDATES_SHOWN = 8;

function inOrder<Row extends { readonly name: string }>(
  rows: readonly Row[],
  order: string,
): Row[] {
  const names = order.split(' ');
  const rank = (row: Row): number =>
    names.indexOf(row.name.replace(/\d+$/, '')) + 1 || names.length + 1;
  return rows.toSorted(
    (a, b) => rank(a) - rank(b) || Number(a.name > b.name) - Number(a.name < b.name),
  );
}

export function parameterTable(
  subject: Words,
  model: string,
  rows: readonly ViewRow<'parameters'>[],
): Content {
  return tableOf(inOrder(rows, PARAMETER_ORDER), {
    title: say(en`${subject}: parameters`, zh`${subject}：參數估計值`),
    basis: model,
    columns: [
      labels(say('Parameter', '參數'), (row) => ({
        value: row.name,
        mark: row.on_bound ? '†' : undefined,
      })),
      numbers(say('Estimate', '估計值'), ESTIMATE, (row) => row.value),
      numbers(say('Std. error', '標準誤'), ESTIMATE, (row) => row.standard_error ?? undefined),
      numbers(
        say('Robust s.e.', '穩健標準誤'),
        ESTIMATE,
        (row) => row.robust_standard_error ?? undefined,
      ),
      numbers(say('t', 't 值'), { ...STATISTIC, digits: 2 }, (row) => row.t_value ?? undefined),
      numbers(say('p', 'p 值'), STATISTIC, (row) => row.p_value ?? undefined),
    ],
    notes: [rows.some((row) => row.on_bound) && say('† Ended on a bound.', '† 估計值位於邊界。')],
  });
}

function diagnosticTable(subject: Words, rows: readonly ViewRow<'diagnostics'>[]): Content {
  return tableOf(inOrder(rows, DIAGNOSTIC_ORDER), {
    title: say(en`${subject}: diagnostics`, zh`${subject}：模型診斷`),
    basis: rows.at(0)?.model,
    columns: [
      sentences(say('Measure', '項目'), (row) => say(row.title, row.title_zh)),
      numbers(say('Statistic', '統計量'), STATISTIC, (row) => row.statistic),
      pValues(say('Test', '檢定'), (row) => row.p_value ?? undefined),
    ],
    notes: [rows.some((row) => row.p_value !== null) && REJECTED_NOTE],
  });
}

function candidateTable(subject: Words, rows: readonly ViewRow<'models'>[]): Content {
  if (rows.length < 2) return undefined;
  const first = (row: ViewRow<'models'>): number =>
    row.chosen ? -2 : row.step === 'configured' ? -1 : row.rank;
  return tableOf(
    rows.toSorted((a, b) => first(a) - first(b)),
    {
      title: say(en`${subject}: models tried`, zh`${subject}：曾嘗試的模型`),
      basis: say(
        'The model in use ranks first, then those that passed, by BIC',
        '採用者居首，其次為通過者，依 BIC 排序',
      ),
      mostShown: CANDIDATES_SHOWN,
      columns: [
        labels(MODEL, (row) => row.model),
        numbers(say('Rank', '名次'), COUNT, (row) => row.rank),
        numbers('BIC', STATISTIC, (row) => row.bic),
        labels(say('Role', '用途'), (row) =>
          row.chosen
            ? say('In use', '採用')
            : row.step === 'configured'
              ? say('Configured', '原設定')
              : null,
        ),
        sentences(say('Verdict', '判定'), (row) => say(row.reason, row.reason_zh)),
      ],
    },
  );
}

function correlationTable(riskClass: RiskClass, rows: readonly ViewRow<'correlations'>[]): Content {
  const factors = distinct(rows.map((row) => row.factor)).sort(byFactor);
  const between = (a: string, b: string): number | undefined =>
    rows.find((row) => row.factor === a && row.other_factor === b)?.correlation;
  return tableOf(factors, {
    title: say('Correlations forecast for next month', '下個月相關係數的預測值'),
    basis: rows.at(0)?.model,
    columns: [
      labels(factorHeading(riskClass), factorName),
      ...factors.map((other) =>
        numbers(factorName(other), { ...STATISTIC, digits: 2 }, (factor: string) =>
          between(factor, other),
        ),
      ),
    ],
  });
}

/** What was replaced, pinned or proxied, and why. */
export function modelNotes(
  { rows }: Results,
  riskClass: RiskClass,
  factors?: readonly string[],
): Content {
  const name = className(riskClass);
  const notes = about(rows.model_notes, riskClass).filter(
    (row) => !factors || row.factor === ALL || factors.includes(row.factor),
  );
  return tableOf(
    warningsFirst(notes).sort((a, b) => byFactor(a.factor, b.factor)),
    {
      title: say(en`${name}: remarks on the models`, zh`${name}模型的替換、指定與疑慮`),
      columns: [
        labels(factorHeading(riskClass), (row) =>
          row.factor === ALL ? say('All', '全部') : factorName(row.factor),
        ),
        ...MESSAGE_COLUMNS,
      ],
    },
  );
}

/** The remarks on a class's models, and then each model folded away. */
export function models(results: Results, riskClass: RiskClass): Content {
  const { rows } = results;
  const byFactors = groupBy(about(rows.parameters, riskClass), (row) => row.factor);
  const factors = distinct([
    ...byFactors.keys(),
    ...about(rows.correlations, riskClass).map(() => ALL),
  ]);
  const folds = factors
    .sort((a, b) => Number(a === ALL) - Number(b === ALL) || byFactor(a, b))
    .map((factor) => {
      const subject = factor === ALL ? say('Multivariate model', '多變量模型') : factorName(factor);
      const correlations = factor === ALL ? about(rows.correlations, riskClass) : [];
      const inUse =
        about(rows.var, riskClass, factor).find((row) => row.method === 'univariate')?.model ??
        about(backtestsOf(rows, 'market'), riskClass, factor).at(0)?.model;
      // A curve's VAR is stored for both estimators. Show only the one that the backtest chose.
      const fitted = [...groupBy(byFactors.get(factor) ?? [], (row) => row.model)].filter(
        ([model, rows]) =>
          isPriceClass(riskClass) || !inUse || model === inUse || rows[0].month !== null,
      );
      const name = joined(
        fitted.filter(([, rows]) => rows[0].month === null).map(([model]) => model),
        ', ',
      );
      return fold(
        html`${subject}<small>${correlations.at(0)?.model ?? name}</small>`,
        sideBySide(
          fitted.map(([model, rows]) => parameterTable(subject, model, rows)),
          diagnosticTable(subject, about(rows.diagnostics, riskClass, factor)),
        ),
        candidateTable(subject, about(rows.models, riskClass, factor)),
        correlationTable(riskClass, correlations),
      );
    });
  return fold(
    say('Models, parameters and diagnostics', '模型、參數與診斷'),
    modelNotes(results, riskClass),
    folds,
  );
}
