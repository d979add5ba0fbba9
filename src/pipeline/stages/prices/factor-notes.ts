import type { ModelChoice } from '../../../engine/garch/selection/choose-model';
import { modelName } from '../../../engine/garch/specification';
import { describeVerdict, type Wording } from '../../../engine/garch/wording';
import type { FactorRequest } from '../../../settings/sections/prices';
import type { ModelNoteRow } from '../../result-tables';

export type Note = Omit<ModelNoteRow, 'risk_class' | 'factor'>;

export function note(
  code: string,
  severity: Note['severity'],
  message: string,
  chinese: string,
): Note {
  return { code, severity, message, message_zh: chinese };
}

/** What a reader should know of how a factor's model came to be used. */
export function factorNotes(choice: ModelChoice, request: FactorRequest): Note[] {
  return [
    ...(request.pinned || request.parameters ? pinNotes(choice, request) : searchNotes(choice)),
    ...heldOutNotes(choice, 'backtest', request.backtestMonths, ['the backtest', '回溯測試']),
    ...heldOutNotes(choice, 'stress', request.stressMonths, ['the stress VaR', '壓力風險值']),
    ...(request.stressParameters
      ? [
          note(
            'pinned_stress',
            'note',
            'The stress VaR uses parameters pinned in the settings.',
            '壓力風險值採用設定檔指定的參數。',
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

function searchNotes({ chosen, candidates }: ModelChoice): Note[] {
  const [configured] = candidates;
  const [first, name] = [configured, chosen].map(({ specification }) => modelName(specification));
  const notes: Note[] = [];
  if (chosen !== configured) {
    const [why, whyZh] = describeVerdict(configured.verdict, configured.backtest);
    const count = candidates.length;
    const [how, howZh]: Wording =
      chosen.step === 'last_resort'
        ? [
            'the last resort, whose parameters are set and not estimated',
            '此為最終備援模型，參數係預先設定而非估計',
          ]
        : chosen.verdict === 'passed'
          ? [
              `the best by BIC of those that passed, among ${count} tried`,
              `係 ${count} 個候選模型中通過檢定且 BIC 最佳者`,
            ]
          : [
              `the nearest to passing of ${count} tried`,
              `係 ${count} 個候選模型中最接近通過檢定者`,
            ];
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
        `No model passed. ${name} is used although it ${why}, so treat its figures with caution.`,
        `所有候選模型均未通過檢定。${name} ${whyZh}，仍予採用，數字請審慎解讀。`,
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
