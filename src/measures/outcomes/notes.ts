import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { say } from '../../vocabulary/text';

/** Notes on outcomes, for `risk.model_notes`. */
export const NOTES = {
  not_scored: {
    severity: 'note',
    audience: 'supervisors',
    text: (factor: string) =>
      say(
        `${factor} has no quote for the month that followed, so its published VaR, and the totals that hold it, are not scored.`,
        `次月沒有 ${factor} 的市場資料，已發布的該項 VaR 及包含該項的合計數均無法與實際損失比較。`,
      ),
  },
} satisfies NoteForms;

export const note = notesFrom(NOTES);
