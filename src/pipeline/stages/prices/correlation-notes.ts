import type { JointGarchFit } from '../../../engine/correlation/joint-garch';
import type { PriceSettings } from '../../../settings/sections/prices';
import { type Note, note } from '../notes';
import { jointModelName } from './joint-parameters';
import type { PriceSubject } from './price-series';
import type { StoredModel } from './stored-model';

export interface CorrelationInput extends PriceSubject {
  readonly factors: readonly string[];
  readonly margins: readonly StoredModel[];
  readonly settings: PriceSettings['correlation'];
  /** Factors that the settings name and the run does not model. */
  readonly unknown: readonly string[];
}

/** What a reader should know of how a class's correlation model came to be used. */
export function correlationNotes(
  { factors, margins, settings, unknown }: CorrelationInput,
  fit: JointGarchFit,
  model: string,
): Note[] {
  const notes: Note[] = [];
  const asked = jointModelName(settings.mean, { ...settings, groups: [] });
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
