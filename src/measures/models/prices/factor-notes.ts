import type { Candidate } from '../../../engine/garch/selection/candidate';
import type { ModelChoice } from '../../../engine/garch/selection/choose-model';
import { modelName } from '../../../engine/garch/specification';
import type { FactorRequest } from '../../../settings/sections/prices';
import { describeMerit, describeVerdict } from '../../../vocabulary/garch-terms';
import { type Note, raised } from '../../../vocabulary/note';
import type { Text } from '../../../vocabulary/text';
import { note } from '../notes';

/** What a reader should know of how a factor's model came to be used. */
export function factorNotes(choice: ModelChoice, request: FactorRequest): Note[] {
  return raised(
    ...(request.pinned || request.parameters ? [pinNote(choice, request)] : searchNotes(choice)),
    ...heldOutNotes(choice, 'backtest', request.backtestMonths),
    ...heldOutNotes(choice, 'stress', request.stressMonths),
    request.stressParameters !== undefined && note('pinned_stress'),
  );
}

function judged({ specification, verdict, backtest }: Candidate): { model: string; verdict: Text } {
  return { model: modelName(specification), verdict: describeVerdict(verdict, backtest) };
}

function pinNote({ chosen }: ModelChoice, request: FactorRequest): Note {
  const withParameters = request.parameters !== undefined;
  return chosen.verdict === 'passed'
    ? note('pinned', modelName(chosen.specification), withParameters)
    : note('pinned/failing', judged(chosen), withParameters);
}

function searchNotes(choice: ModelChoice): Note[] {
  const { chosen, candidates, stress } = choice;
  const [configured] = candidates;
  const tooLow = candidates.some(({ verdict }) => verdict === 'var_too_low');
  return raised(
    chosen !== configured &&
      note('replaced', judged(configured), modelName(chosen.specification), describeMerit(choice)),
    chosen.verdict !== 'passed' &&
      note(tooLow ? 'backtest_failed/others_too_low' : 'backtest_failed', judged(chosen)),
    stress.floored === true &&
      note(
        'stress_model/floored',
        modelName(chosen.specification),
        modelName(stress.model.specification),
      ),
  );
}

function heldOutNotes(choice: ModelChoice, sample: 'backtest' | 'stress', asked: number): Note[] {
  const { model, months } = choice[sample];
  const notes = raised(months < asked && note(`short_${sample}`, { months, asked }));
  const rejected = model.rejected.at(0);
  const fault = rejected?.fault ?? model.fit?.fault;
  if (!fault) return notes;
  const refit = {
    months,
    model: modelName((rejected ?? model).specification),
    verdict: describeVerdict(fault),
  };
  const instead = model.fit ? modelName(model.specification) : null;
  return [
    ...notes,
    rejected
      ? note(`${sample}_model`, { ...refit, instead })
      : note(`${sample}_model/unsound`, refit),
  ];
}
