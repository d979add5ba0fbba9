import { ALL } from '../../../engine/codes';
import {
  fitJointGarch,
  forecastJointGarch,
  type JointGarchFit,
  type JointMean,
} from '../../../engine/correlation/joint-garch';
import { correlationName } from '../../../engine/correlation/specification';
import type { PriceSettings } from '../../../settings/sections/prices';
import type { Stage } from '../../stage';
import { modelNotes, parameters } from '../result-tables';
import { diagnosticRow } from './estimate-factor';
import { type Note, note } from './factor-notes';
import { type ClassEstimate, namedValues } from './joint-parameters';
import { correlations, diagnostics } from './model-tables';
import { classFactors, parseSubject, type PriceSubject } from './price-series';
import { afterClassEstimates, type StoredModel, storedModel } from './stored-model';

interface Input extends PriceSubject {
  readonly factors: readonly string[];
  readonly margins: readonly StoredModel[];
  readonly settings: PriceSettings['correlation'];
  /** Factors that the settings name and the run does not model. */
  readonly unknown: readonly string[];
}

const meanPrefixes: Record<JointMean, string> = {
  arma: '',
  var: 'VAR(1)-',
  robustVar: 'robust VAR(1)-',
};

/** The correlations of a class, among all its factors that have a series. It sees no exposure. */
export const estimateCorrelation: Stage<Input, ClassEstimate> = {
  id: 'estimate-correlation',
  name: 'estimate',

  plan: (_run, planned) => afterClassEstimates(planned),

  async read(run, subject) {
    const { riskClass } = parseSubject(subject);
    const members = classFactors(run, riskClass).filter(({ estimated }) => estimated);
    const factors = members.map(({ factor }) => factor);
    const { correlation, factors: own } = run.settings[riskClass];
    const named = new Set([...Object.keys(own), ...correlation.groups.flat()]);
    return {
      riskClass,
      factor: ALL,
      factors,
      margins: await Promise.all(members.map((member) => storedModel(run, member, 'full'))),
      settings: correlation,
      unknown: [...named].filter((factor) => !factors.includes(factor)),
    };
  },

  compute(input, seed) {
    const { riskClass, factors, margins, settings } = input;
    const returns = margins.map((margin) => margin.returns);
    const { mean, groups, ...rest } = settings;
    const fit = fitJointGarch(
      returns,
      margins,
      { ...rest, groups: groupNumbers(factors, groups) },
      mean,
      seed,
    );
    const { specification, onBound, logLikelihood } = fit.correlation;
    const model = meanPrefixes[fit.mean] + correlationName(specification);
    const matrix = forecastJointGarch(fit, returns).correlation;
    const owner = { risk_class: riskClass, factor: ALL };
    return {
      output: {
        model,
        factors,
        specification,
        residualModels: fit.varCoefficients && fit.margins.map((margin) => margin.specification),
      },
      tables: [
        parameters.with(
          namedValues(fit, factors).map(([name, value]) => ({
            ...owner,
            model,
            sample: 'full',
            month: null,
            name,
            value,
            on_bound: name in fit.correlation.parameters ? onBound.includes(name) : null,
          })),
        ),
        correlations.with(
          factors.flatMap((factor, i) =>
            factors.map((other, j) => ({
              risk_class: riskClass,
              model,
              factor,
              other_factor: other,
              correlation: Math.max(-1, Math.min(1, matrix[i][j])),
            })),
          ),
        ),
        diagnostics.with([
          diagnosticRow(input, model, {
            name: 'log_likelihood',
            parameter: null,
            statistic: logLikelihood,
            pValue: null,
          }),
        ]),
        modelNotes.with(classNotes(input, fit, model).map((each) => ({ ...owner, ...each }))),
      ],
    };
  },
};

/** Each factor's group, in the order listed, with the factors not listed last. */
function groupNumbers(
  factors: readonly string[],
  groups: readonly (readonly string[])[],
): number[] {
  const present = groups.filter((group) => group.some((factor) => factors.includes(factor)));
  return factors.map((factor) =>
    [...present, factors].findIndex((group) => group.includes(factor)),
  );
}

function classNotes(
  { factors, margins, settings, unknown }: Input,
  fit: JointGarchFit,
  model: string,
): Note[] {
  const notes: Note[] = [];
  const asked = meanPrefixes[settings.mean] + correlationName({ ...settings, groups: [] });
  const { redundant, specification } = fit.correlation;
  if (model !== asked) {
    const alone = factors.length - redundant.length < 2 && fit.mean === settings.mean;
    const [why, whyZh] = alone
      ? ['needs two factors that differ', '需要至少兩個走勢不同的風險因子']
      : ['has no sound fit on these returns', '無法就現有報酬率得出可靠的估計'];
    notes.push(
      note(
        'replaced',
        alone ? 'note' : 'warning',
        `${asked} ${why}. It was replaced by ${model}.`,
        `${asked} ${whyZh}，改用 ${model}。`,
      ),
    );
  }
  if (redundant.length > 0) {
    const codes = redundant.map((i) => factors[i]);
    notes.push(
      note(
        'collinear',
        'note',
        `The other factors determine the moves of ${codes.join(', ')}, which count in the VaR but not in estimating the correlation model.`,
        `${codes.join('、')} 的走勢可由其他風險因子完全決定，計入風險值，但不用於估計相關模型的參數。`,
      ),
    );
  }
  if (specification.model === 'FDCC' && new Set(specification.groups).size < 2) {
    notes.push(
      note(
        'one_group',
        'note',
        'FDCC has a single group, so it is the same as DCC.',
        'FDCC 僅有一個群組，結果與 DCC 相同。',
      ),
    );
  }
  const lengths = margins.map(({ returns }) => returns.length);
  const shortest = Math.min(...lengths);
  if (shortest < Math.max(...lengths)) {
    const code = factors[lengths.indexOf(shortest)];
    notes.push(
      note(
        'common_history',
        'note',
        `The correlations rest on ${shortest} months, which is all that ${code} has.`,
        `受限於 ${code} 的歷史資料，相關係數僅依據 ${shortest} 個月估計。`,
      ),
    );
  }
  if (unknown.length > 0) {
    notes.push(
      note(
        'unused_setting',
        'warning',
        `The settings for ${unknown.join(', ')} had no effect: this run models only ${factors.join(', ')}.`,
        `${unknown.join('、')} 的設定未生效：本次僅就 ${factors.join('、')} 建立模型。`,
      ),
    );
  }
  return notes;
}
