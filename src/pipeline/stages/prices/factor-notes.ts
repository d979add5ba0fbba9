import { describeVerdict } from '../../../engine/garch/descriptions';
import type { ModelChoice } from '../../../engine/garch/selection/choose-model';
import { modelName } from '../../../engine/garch/specification';
import type { Wording } from '../../../engine/wording';
import type { FactorRequest } from '../../../settings/sections/prices';
import { type Note, note } from '../notes';

/** What a reader should know of how a factor's model came to be used. */
export function factorNotes(choice: ModelChoice, request: FactorRequest): Note[] {
  return [
    ...(request.pinned || request.parameters ? pinNotes(choice, request) : searchNotes(choice)),
    ...heldOutNotes(choice, 'backtest', request.backtestMonths, ['the backtest', '回顧測試']),
    ...heldOutNotes(choice, 'stress', request.stressMonths, ['the stress VaR', '壓測風險值']),
    ...(request.stressParameters
      ? [
          note(
            'pinned_stress',
            'note',
            'The stress VaR uses parameters pinned in the settings.',
            '壓測風險值採用設定檔指定的參數。',
          ),
        ]
      : []),
  ];
}

export function proxyNote(factor: string, proxy: string): Note {
  return note(
    'proxy',
    'warning',
    `${factor} is modelled on the returns of ${proxy}, which the settings name as its proxy. The risk that the two move apart is not measured.`,
    `${factor} 依設定以 ${proxy} 的報酬率代理，未衡量兩者走勢背離的風險。`,
  );
}

function pinNotes({ chosen }: ModelChoice, request: FactorRequest): Note[] {
  const name = modelName(chosen.specification);
  const [what, whatZh] = request.parameters
    ? [`${name} and its parameters are`, `${name} 及其參數`]
    : [`${name} is`, `${name} 模型`];
  const pinned = [`${what} pinned in the settings.`, `設定檔指定採用 ${whatZh}。`] as const;
  if (chosen.verdict === 'passed') return [note('pinned', 'note', ...pinned)];
  const [why, whyZh] = describeVerdict(chosen.verdict, chosen.backtest);
  return [
    note(
      'pinned',
      'warning',
      `${pinned[0]} It ${why}, and is used all the same.`,
      `${pinned[1]}該模型${whyZh}，仍依設定採用。`,
    ),
  ];
}

/** Why the chosen model, of all those tried, took the configured one's place. */
function merit({ chosen, candidates: { length } }: ModelChoice): Wording {
  if (chosen.step === 'last_resort') {
    return [
      'the last resort, whose parameters are set and not estimated',
      '此為最終備援模型，參數係預先設定而非估計',
    ];
  }
  if (chosen.step === 'simpler')
    return ['the nearest simpler model that is admissible', '係最接近且符合條件的較簡單模型'];
  return chosen.verdict === 'passed'
    ? [
        `the best by BIC of those that passed, among ${length} tried`,
        `係 ${length} 個候選模型中通過檢定且 BIC 最佳者`,
      ]
    : [`the nearest to passing of ${length} tried`, `係 ${length} 個候選模型中最接近通過檢定者`];
}

function searchNotes(choice: ModelChoice): Note[] {
  const { chosen, candidates } = choice;
  const [configured] = candidates;
  const [first, name] = [configured, chosen].map(({ specification }) => modelName(specification));
  const notes: Note[] = [];
  if (chosen !== configured) {
    const [why, whyZh] = describeVerdict(configured.verdict, configured.backtest);
    const [how, howZh] = merit(choice);
    notes.push(
      note(
        'replaced',
        'warning',
        `${first} ${why}. It was replaced by ${name}, ${how}.`,
        `${first} ${whyZh}，改用 ${name}，${howZh}。`,
      ),
    );
  }
  if (chosen.verdict !== 'passed') {
    const [why, whyZh] = describeVerdict(chosen.verdict, chosen.backtest);
    notes.push(
      note(
        'backtest_failed',
        'warning',
        `${name} ${why}, and no other model tried has passed. Treat its figures with caution.`,
        `${name} ${whyZh}，其他已嘗試的模型亦未通過，數字請審慎解讀。`,
      ),
    );
  }
  return notes;
}

function heldOutNotes(
  choice: ModelChoice,
  sample: 'backtest' | 'stress',
  asked: number,
  [purpose, purposeZh]: Wording,
): Note[] {
  const { model, months } = choice[sample];
  const notes: Note[] = [];
  if (months < asked) {
    notes.push(
      note(
        `short_${sample}`,
        'warning',
        `The history is short, so ${purpose} rests on ${months} held-out months and not ${asked}.`,
        `歷史資料不足，${purposeZh}僅依據 ${months} 個保留月份，而非 ${asked} 個。`,
      ),
    );
  }
  const fault = model.rejected.at(0)?.fault ?? model.fit?.fault;
  if (fault) {
    const [own, used] = [model.rejected.at(0) ?? model, model].map(({ specification }) =>
      modelName(specification),
    );
    const [why, whyZh] = describeVerdict(fault);
    const [instead, insteadZh] =
      model.rejected.length === 0
        ? ['it all the same', '仍採用該模型']
        : model.fit
          ? [used, `改用 ${used}`]
          : ['the last resort', '改用最終備援模型'];
    notes.push(
      note(
        `${sample}_model`,
        model.rejected.length === 0 ? 'warning' : 'note',
        `Fitted without the last ${months} months, ${own} ${why}; ${purpose} uses ${instead}.`,
        `排除最近 ${months} 個月後重新估計，${own} ${whyZh}；${purposeZh}${insteadZh}。`,
      ),
    );
  }
  return notes;
}
