import type { Month } from '../../../engine/calendar/month';
import type { Diagnosis } from '../../../engine/garch/diagnostics/diagnose';
import { type ModelChoice, ranking } from '../../../engine/garch/selection/choose-model';
import { modelName } from '../../../engine/garch/specification';
import type { Side } from '../../../engine/garch/tail-risk';
import { backtestChart, type Forecast } from '../../../publish/charts/backtest-chart';
import { methodName, MODEL } from '../../../publish/names';
import { type Content, type Html, html } from '../../../publish/page/html';
import { caution, paragraph } from '../../../publish/page/layout';
import { page } from '../../../publish/page/page';
import { table } from '../../../publish/page/table';
import { subjectName } from '../../../vocabulary/factors';
import { COUNT, ESTIMATE, longMonth, PERCENT, STATISTIC } from '../../../vocabulary/formats';
import { describeDiagnostic, describeVerdict } from '../../../vocabulary/garch-terms';
import { isWarning, messageOf, type Note } from '../../../vocabulary/note';
import type { PriceClass } from '../../../vocabulary/risk-classes';
import { en, say, type Text, zh } from '../../../vocabulary/text';

/** One model tried on one series, with no database. */
export interface FitReport {
  readonly riskClass: PriceClass;
  readonly factor: string;
  readonly month: Month;
  readonly observations: number;
  readonly madeUp: boolean;
  readonly choice: ModelChoice;
  readonly diagnosis: Diagnosis;
  /** Of next month's log return. */
  readonly forecast: { readonly mean: number; readonly sigma: number };
  /** Fractions of the exposure, at 99% over 10 days. */
  readonly risk: Record<
    Side,
    { readonly var: number; readonly es: number; readonly stress: number }
  >;
  readonly backtestMonths: readonly Forecast[];
  readonly notes: readonly Note[];
  readonly settingsLines: string;
}

const P_VALUE = { heading: say('p-value', 'p 值'), format: STATISTIC };
const MADE_UP = {
  label: say('Made-up figures', '虛構資料'),
  explanation: say('The file says that its prices are made up.', '檔案註明其價格為虛構。'),
};

export function fitPage(report: FitReport): Text {
  const { choice, notes } = report;
  const subject = subjectName(report.riskClass, report.factor);
  const model = modelName(choice.chosen.specification);
  const month = longMonth(report.month);
  const sections = [
    { id: 'risk', title: say('Value at risk', '風險值'), body: riskTable(report, model) },
    { id: 'parameters', title: say('Parameters', '參數估計'), body: parameterTable(report, model) },
    {
      id: 'diagnostics',
      title: say('Diagnostics', '模型診斷'),
      body: diagnosticTable(report, model),
    },
    { id: 'backtest', title: say('Backtest', '回顧測試'), body: backtest(report) },
    ...(choice.candidates.length > 1
      ? [{ id: 'ranking', title: say('Models tried', '候選模型'), body: rankingTable(choice) }]
      : []),
    {
      id: 'settings',
      title: say('Settings', '設定檔'),
      body: [
        paragraph(
          say(
            'These lines choose the model. Take out a # to pin it or its parameters.',
            '將下列內容貼入設定檔即可採用此模型；移除 # 可固定模型或其參數。',
          ),
        ),
        html`<pre class="scroll" tabindex="0">${report.settingsLines}</pre>`,
      ],
    },
  ];
  return page({
    title: say(en`${subject}: ${model}`, zh`${subject}：${model}`),
    subtitle: say(
      en`${report.observations} monthly returns to ${month}`,
      zh`截至${month}，共 ${report.observations} 筆月報酬率`,
    ),
    stamps: report.madeUp ? [MADE_UP] : [],
    opening: notes.map((note) => (isWarning(note) ? caution : paragraph)(messageOf(note))),
    sections,
  });
}

function riskTable({ risk: { long, short } }: FitReport, model: string): Html {
  return table({
    title: say('As a share of the exposure', '占曝險金額比率'),
    basis: say(`${model}, 99%, 10 days`, `${model}，99%，10 日`),
    columns: [
      { heading: say('Position', '部位') },
      { heading: 'VaR', format: PERCENT },
      { heading: 'ES', format: PERCENT },
      { heading: methodName('stress'), format: PERCENT },
    ],
    rows: [
      [say('Long', '長部位'), long.var, long.es, long.stress],
      [say('Short', '短部位'), short.var, short.es, short.stress],
    ],
  });
}

function parameterTable({ diagnosis: { parameters } }: FitReport, model: string): Html {
  return table({
    title: say('For monthly log returns', '月對數報酬率'),
    basis: model,
    columns: [
      { heading: say('Parameter', '參數') },
      { heading: say('Estimate', '估計值'), format: ESTIMATE },
      { heading: say('Standard error', '標準誤'), format: ESTIMATE },
      { heading: say('Robust standard error', '穩健標準誤'), format: ESTIMATE },
      { heading: say('t-value', 't 值'), format: STATISTIC },
      P_VALUE,
    ],
    rows: parameters.map((each) => [
      each.name,
      { value: each.value, mark: each.onBound ? '†' : undefined },
      each.standardError,
      each.robustStandardError,
      each.tValue,
      each.pValue,
    ]),
    notes: [
      parameters.some((each) => each.onBound) &&
        say('† Ended on a bound, so it has no standard error.', '† 估計值落在邊界，故無標準誤。'),
    ],
  });
}

function diagnosticTable({ diagnosis: { diagnostics } }: FitReport, model: string): Html {
  return table({
    title: say('Criteria and tests', '資訊準則與檢定'),
    basis: model,
    columns: [
      { heading: say('Diagnostic', '項目') },
      { heading: say('Value', '數值'), format: STATISTIC },
      P_VALUE,
    ],
    rows: diagnostics.map((each) => [describeDiagnostic(each), each.statistic, each.pValue]),
    notes: [
      say('A p-value below 0.05 speaks against the model.', 'p 值低於 0.05 表示模型設定可能不當。'),
    ],
  });
}

function backtest({ choice, backtestMonths }: FitReport): Content {
  const { model, passed, kupiec, christoffersen } = choice.backtest;
  const name = modelName(model.specification);
  const outcome = describeVerdict(passed ? 'passed' : 'failed_backtest', choice.backtest);
  const basis = say(`${name}, 95%, one month`, `${name}，95%，1 個月`);
  return [
    paragraph(say(`The model ${outcome.en}.`, `模型${outcome.zh}。`)),
    backtestChart({
      title: say('A long position in the held-out months', '保留月份的長部位損益'),
      basis,
      panels: [{ forecasts: backtestMonths }],
    }),
    table({
      title: say('Coverage tests', '涵蓋率檢定'),
      basis,
      columns: [
        { heading: say('Test', '檢定') },
        { heading: say('Statistic', '統計量'), format: STATISTIC },
        P_VALUE,
      ],
      rows: [
        ['Kupiec', kupiec.statistic, kupiec.pValue],
        ['Christoffersen', christoffersen.statistic, christoffersen.pValue],
      ],
    }),
  ];
}

function rankingTable(choice: ModelChoice): Html {
  return table({
    title: say(
      'The model in use comes first, then those that passed, by BIC',
      '採用者居首，其次為通過檢定者，依 BIC 排序',
    ),
    columns: [
      { heading: MODEL },
      { heading: say('Rank', '名次'), format: COUNT },
      { heading: say('Log-likelihood', '對數概似值'), format: STATISTIC },
      { heading: 'BIC', format: STATISTIC },
      { heading: say('Verdict', '結果'), prose: true },
    ],
    rows: ranking(choice).map((each, i) => [
      modelName(each.specification),
      i + 1,
      each.logLikelihood,
      each.bic,
      describeVerdict(each.verdict, each.backtest),
    ]),
  });
}
