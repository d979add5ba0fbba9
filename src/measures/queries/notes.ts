import { percent } from '../../vocabulary/formats';
import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { say } from '../../vocabulary/text';
import { comparison } from '../contract/comparison-note';

export const NOTES = {
  'check/queries': comparison((queried: number, banks: number, share: number) =>
    say(
      `The returns of ${queried} of ${banks} banks are queried, and carry about ${percent(share, 0)} of the banks' risk.`,
      `${banks} 家銀行中有 ${queried} 家的申報資料待查證，約占各銀行風險合計的 ${percent(share, 0)}。`,
    ),
  ),
} satisfies NoteForms;

export const note = notesFrom(NOTES);
