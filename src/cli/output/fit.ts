import { ranking } from '../../engine/garch/selection/choose-model';
import { type GarchModel, modelName } from '../../engine/garch/specification';
import type { PriceFactor } from '../../portfolios/markets/price-series';
import type { FitReport } from '../../measures/models/report/fit-page';
import { describeDiagnostic, describeVerdict } from '../../vocabulary/garch-terms';
import { fixed, textTable } from './table';

/** The YAML that gives a factor this model. Parameters are written in full, to give the same figures. */
export function settingsLines(
  { riskClass, factor }: PriceFactor,
  { specification, parameters }: GarchModel,
): string {
  const { variance, garch, arma, arfima, archInMean, distribution } = specification;
  const values = Object.entries(parameters).map(([name, value]) => `${name}: ${value}`);
  const keys = [
    `variance: ${variance}`,
    `garch: [${garch.join(', ')}]`,
    `arma: [${arma.join(', ')}]`,
    `arfima: ${arfima}`,
    `archInMean: ${archInMean}`,
    `distribution: ${distribution}`,
    '# pinned: true',
    `# parameters: { ${values.join(', ')} }`,
  ];
  return [
    `${riskClass}:`,
    '  factors:',
    `    ${factor}:`,
    ...keys.map((key) => `      ${key}`),
  ].join('\n');
}

/** Percentages are of the exposure, at 99% over 10 days. */
export function fitJson(report: FitReport): object {
  const { choice, diagnosis, risk } = report;
  const { chosen } = choice;
  const { model: tested, exceedances, kupiec, christoffersen, passed } = choice.backtest;
  const percentages = (side: FitReport['risk']['long']): object => ({
    varPercent: 100 * side.var,
    esPercent: 100 * side.es,
    stressVarPercent: 100 * side.stress,
  });
  return {
    riskClass: report.riskClass,
    factor: report.factor,
    month: report.month,
    observations: report.observations,
    madeUp: report.madeUp,
    requestedModel: modelName(choice.candidates[0].specification),
    model: modelName(chosen.specification),
    specification: chosen.specification,
    estimated: chosen.fit !== null,
    converged: chosen.fit?.converged ?? true,
    verdict: chosen.verdict,
    logLikelihood: chosen.logLikelihood,
    parameters: chosen.parameters,
    ...percentages(risk.long),
    short: percentages(risk.short),
    forecast: report.forecast,
    estimates: diagnosis.parameters,
    diagnostics: diagnosis.diagnostics,
    backtest: {
      model: modelName(tested.specification),
      exceedances,
      kupiec,
      christoffersen,
      passed,
      months: choice.backtest.record.map((month, i) => ({
        month: report.backtestMonths[i].month,
        ...month,
        exceeded: report.backtestMonths[i].exceeded,
      })),
    },
    candidates: ranking(choice).map(({ specification, step, verdict, logLikelihood, bic }) => ({
      model: modelName(specification),
      step,
      verdict,
      logLikelihood,
      bic,
    })),
    notes: report.notes.map(({ code, severity, message }) => ({ code, severity, message })),
    settings: report.settingsLines,
  };
}

function decimals(value: number | null, digits: number): string | null {
  return value === null ? null : fixed(value, digits);
}

function significant(value: number | null): string | null {
  return value === null ? null : value.toPrecision(5);
}

export function fitText(report: FitReport): string {
  const { choice, diagnosis, risk, notes } = report;
  const { kupiec, christoffersen, passed } = choice.backtest;
  const { en: outcome } = describeVerdict(passed ? 'passed' : 'failed_backtest', choice.backtest);
  const blocks = [
    `${report.factor}, ${report.observations} monthly returns to ${report.month}` +
      `${report.madeUp ? ' (made-up figures)' : ''}: ${modelName(choice.chosen.specification)}`,
    notes
      .map(({ severity, message }) => `${severity === 'warning' ? 'Warning' : 'Note'}: ${message}`)
      .join('\n'),
    textTable(
      ['99%, 10 days', 'VaR', 'ES', 'Stress VaR'],
      Object.entries(risk).map(([side, { var: atRisk, es, stress }]) => [
        `${side} position`,
        ...[atRisk, es, stress].map((share) => `${fixed(100 * share, 3)}%`),
      ]),
    ),
    textTable(
      ['Parameter', 'Estimate', 'Std. error', 'Robust', 't', 'p', ''],
      diagnosis.parameters.map((each) => [
        each.name,
        ...[each.value, each.standardError, each.robustStandardError].map(significant),
        decimals(each.tValue, 2),
        decimals(each.pValue, 3),
        each.onBound ? 'on a bound' : null,
      ]),
    ),
    textTable(
      ['Diagnostic', 'Value', 'p'],
      diagnosis.diagnostics.map((each) => [
        describeDiagnostic(each).en,
        fixed(each.statistic, 4),
        decimals(each.pValue, 3),
      ]),
    ),
    `The model ${outcome}: Kupiec p = ${fixed(kupiec.pValue, 3)}, Christoffersen p = ${fixed(christoffersen.pValue, 3)}.`,
    choice.candidates.length > 1 &&
      textTable(
        ['Rank', 'Model', 'Log-likelihood', 'BIC', 'Verdict'],
        ranking(choice).map((each, i) => [
          i + 1,
          modelName(each.specification),
          decimals(each.logLikelihood, 3),
          decimals(each.bic, 4),
          describeVerdict(each.verdict, each.backtest).en,
        ]),
      ),
    'To start from this model, put these lines in the settings. Take out a # to pin the model or its parameters.',
    report.settingsLines,
  ];
  return blocks.filter(Boolean).join('\n\n');
}
