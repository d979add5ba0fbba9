import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { say, type Text } from '../../vocabulary/text';

/** Notes on scenarios, for `risk.model_notes`. */
export const NOTES = {
  scenario_not_applied: {
    severity: 'warning',
    audience: 'supervisors',
    text: (scenario: string, why: Text) =>
      say(`Scenario "${scenario}". ${why.en}`, `情境「${scenario}」${why.zh}`),
  },
} satisfies NoteForms;

export const note = notesFrom(NOTES);
