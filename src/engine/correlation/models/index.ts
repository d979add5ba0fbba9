import { aDCC } from './a-dcc';
import { CCC } from './ccc';
import { DCC } from './dcc';
import { FDCC } from './fdcc';

export const correlationModels = { CCC, DCC, aDCC, FDCC };

export type CorrelationName = keyof typeof correlationModels;

export const correlationNames = Object.keys(correlationModels) as CorrelationName[];
