import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { say } from '../../vocabulary/text';
import { comparison } from '../contract/comparison-note';

/** What a check compared, in `risk.checks`. */
export const NOTES = {
  'check/nothing': comparison(() =>
    say(
      'There was nothing of the kind to find or to compare with.',
      '沒有此類情形，或沒有可供比較的數字。',
    ),
  ),
  'check/set_aside': comparison((runId: number) =>
    say(
      `It takes again the files or settings of run ${runId}, which a person set aside. If a file is wrong, withdraw it.`,
      `本批次再次採用批次 ${runId} 的檔案或設定，而該批次已遭撤回或替換。若檔案有誤，請將其撤回。`,
    ),
  ),
} satisfies NoteForms;

export const note = notesFrom(NOTES);
