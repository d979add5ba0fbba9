import { Refusal } from '../../engine/refusal';
import type { Stage } from '../stage';
import { stages } from '../stages';
import { publish } from '../stages/publish';

export function stageWithId(id: string): Stage {
  const stage = [...stages, publish].find((candidate) => candidate.id === id);
  if (!stage) throw new Refusal(`This release has no stage ${id}.`);
  return stage;
}
