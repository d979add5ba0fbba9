import type { VarMethod } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { barChart } from '../../../publish/charts/bar-chart';
import { EXPOSURE, factorHeading, methodName } from '../../../publish/names';
import { type ColumnOf, labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold, paragraph, sideBySide } from '../../../publish/page/layout';
import type { Results } from '../../../publish/reading/results';
import { factorName } from '../../../vocabulary/factors';
import {
  AMOUNT,
  type Format,
  level,
  PAPER_AMOUNT,
  PERCENT,
  shareOf,
} from '../../../vocabulary/formats';
import { VAR_METHODS } from '../../../vocabulary/methods';
import {
  className,
  isPriceClass,
  type RiskClass,
  STAND_IN,
} from '../../../vocabulary/risk-classes';
import { en, joined, listed, say, type Text, type Words, zh } from '../../../vocabulary/text';
import { classBasis, FILLS, otherModels } from './basis';
import { fixedShortfallNote, STRESS_BELOW_VAR } from './caveats';
import { Figures, figuresOf } from './figures';

const OF_EXPOSURE: Format = { ...PERCENT, unit: say('% of exposure', '占曝險 %') };
const NORMAL_AND_STRESS: readonly VarMethod[] = ['univariate', 'stress'];

const NET_NOTE = say(
  'A short position is negative. The univariate total is a plain sum; the other totals allow for correlation.',
  '短部位以負數表示。單變量模型的加總為直接相加；其餘模型的加總為已考量相關性的組合 VaR。',
);
const GROSS_NOTE = say(
  'Exposure is long plus short. The univariate total is a plain sum; the other totals allow for correlation.',
  '曝險金額為長部位加短部位。單變量模型的加總為直接相加；其餘模型則已考量相關性。',
);
const STRESS_NOTE = say(
  'Stress VaR is a peak VaR of the recent months held out, plus the most by which a loss exceeded its VaR.',
  '壓測 VaR 為近期保留樣本中的 VaR 高點，再加上損失超越 VaR 的最大金額。',
);

const STAND_IN_NOTE = say(
  "† It has no usable market data, and is measured at the class's highest VaR rate.",
  '† 沒有可用的市場資料，以該類別最高的 VaR 比率衡量。',
);

/** Beside stress VaR, the central bank's paper calls the univariate figure "normal VaR". */
function headingsOf(methods: readonly VarMethod[]): Words[] {
  return methods.map((method) =>
    method === 'univariate' && methods.includes('stress')
      ? say('Normal VaR', '正常 VaR')
      : methodName(method),
  );
}

/** One class of one bank or of the system, laid out as the central bank's paper does. */
export class ClassTables {
  /** Every factor for the system; for a bank, those that it holds. */
  readonly factors: string[];
  private readonly figures: Figures;
  private readonly totals: string[];
  private readonly methods: VarMethod[];
  private readonly name: Words;

  constructor(
    private readonly results: Results,
    private readonly riskClass: RiskClass,
  ) {
    const { bank, run } = results;
    this.figures = figuresOf(results);
    this.factors = this.figures
      .factors(riskClass)
      .filter(
        (f) => bank === ALL || this.figures.exposure(riskClass, f) || this.varOf(f, run.lead),
      );
    this.totals = this.figures.exposure(riskClass) === undefined ? [] : [ALL];
    this.methods = [
      run.lead,
      ...VAR_METHODS.filter((method) => method !== run.lead && method !== 'stress'),
    ];
    this.name = className(riskClass);
  }

  varTable(): Content {
    const title = say(en`${this.name}: VaR`, zh`${this.name} VaR 計算結果`);
    return this.table(title, this.methods, isPriceClass(this.riskClass) ? NET_NOTE : GROSS_NOTE);
  }

  stressTable(): Content {
    if (!this.has('stress')) return undefined;
    const title = say(en`${this.name}: stress VaR`, zh`${this.name}壓力測試結果`);
    const below = [...this.factors, ...this.totals].filter((factor) => this.stressIsBelow(factor));
    const names = listed(below.map((f) => (f === ALL ? say('the total', '加總') : factorName(f))));
    const said = say(
      en`▼ Stress VaR is below today's VaR for ${names}: the months held out were calmer than next month is forecast to be.`,
      zh`▼ ${names}的壓測 VaR 低於目前的正常 VaR：保留樣本期間比下個月的預測更為平穩。`,
    );
    return [this.table(title, NORMAL_AND_STRESS, STRESS_NOTE), below.length > 0 && paragraph(said)];
  }

  charts(): Content {
    const { name } = this;
    return sideBySide(
      this.chart(say(en`${name}: VaR by model`, zh`${name} VaR：各模型比較`), this.methods),
      this.has('stress') &&
        this.chart(
          say(en`${name}: normal and stress VaR`, zh`${name}正常 VaR 與壓測 VaR`),
          NORMAL_AND_STRESS,
        ),
    );
  }

  shortfallTables(): Content {
    const { name, methods, results, riskClass } = this;
    const confidence = level(results.run.settings.confidence);
    const column = (method: VarMethod, measure: 'var' | 'es', days: number): ColumnOf<string> =>
      numbers(
        joined(
          [methodName(method), method !== 'stress' && (measure === 'var' ? 'VaR' : 'ES')],
          ' ',
        ),
        AMOUNT,
        (factor) => this.figures.of(riskClass, factor, method, days)?.[measure],
      );
    return fold(
      say('Expected shortfall, and the 20-day figures', '預期短缺（ES）與 20 日數字'),
      [10, 20].map((days) =>
        tableOf(this.factors, {
          title: say(en`${name}: ${days}-day VaR and ES`, zh`${name} ${days} 日 VaR 與 ES`),
          basis: say(
            `${confidence}, ${days} days · models as above`,
            `${confidence}、${days} 日 · 模型同上`,
          ),
          totals: this.totals,
          columns: [
            labels(factorHeading(riskClass), factorName),
            ...methods.flatMap((method) => [
              column(method, 'var', days),
              column(method, 'es', days),
            ]),
            column('stress', 'var', days),
          ],
          notes: [
            fixedShortfallNote(results),
            this.factors.some((factor) => this.stressIsBelow(factor)) && STRESS_BELOW_VAR,
          ],
        }),
      ),
    );
  }

  private varOf(factor: string, method: VarMethod): number | undefined {
    return this.figures.of(this.riskClass, factor, method)?.var;
  }

  private isStandIn(factor: string): boolean {
    return this.figures.of(this.riskClass, factor, 'univariate')?.model === STAND_IN;
  }

  private has(method: VarMethod): boolean {
    return this.factors.some((factor) => this.varOf(factor, method) !== undefined);
  }

  private stressIsBelow(factor: string): boolean {
    return (
      (this.varOf(factor, 'stress') ?? Infinity) < (this.varOf(factor, 'univariate') ?? -Infinity)
    );
  }

  private basis(methods: readonly VarMethod[]): Text {
    return classBasis(this.results, this.riskClass, methods);
  }

  private table(title: Text, methods: readonly VarMethod[], note: Text): Content {
    const { results, riskClass } = this;
    const exposure = (factor: string): number | undefined =>
      this.figures.exposure(riskClass, factor);
    const headings = headingsOf(methods);
    // Longs and shorts so nearly cancel that a rate VaR is a thousandth of a percent of their sum.
    const share = isPriceClass(riskClass) ? OF_EXPOSURE : { ...OF_EXPOSURE, digits: 4 };
    return tableOf(this.factors, {
      title,
      basis: this.basis(methods),
      totals: this.totals,
      columns: [
        labels(factorHeading(riskClass), (factor) => ({
          value: factorName(factor),
          mark: this.isStandIn(factor) ? '†' : undefined,
        })),
        numbers(EXPOSURE, PAPER_AMOUNT, exposure),
        ...methods.map((method, i) =>
          numbers(headings[i], PAPER_AMOUNT, (factor: string) => ({
            value: this.varOf(factor, method),
            mark: method === 'stress' && this.stressIsBelow(factor) ? '▼' : undefined,
          })),
        ),
        ...methods.map((method, i) =>
          numbers(headings[i], share, (factor: string) => {
            const amount = this.varOf(factor, method);
            return amount === undefined ? undefined : shareOf(amount, exposure(factor));
          }),
        ),
      ],
      notes: [
        note,
        this.factors.some((factor) => this.isStandIn(factor)) && STAND_IN_NOTE,
        ...methods.map((method) => otherModels(results, riskClass, method)),
      ],
    });
  }

  private chart(title: Text, methods: readonly VarMethod[]): Content {
    return barChart(
      {
        title,
        basis: this.basis(methods),
        format: AMOUNT,
        series: headingsOf(methods).map((name, i) => ({ name, fill: FILLS[methods[i]] })),
        groups: [...this.factors, ...this.totals].map((factor) => ({
          label: factorName(factor),
          values: methods.map((method) => this.varOf(factor, method)),
        })),
      },
      this.results.unit,
    );
  }
}
