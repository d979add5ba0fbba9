import { csGARCH } from './cs-garch';
import { eGARCH } from './e-garch';
import { fiGARCH } from './fi-garch';
import { gjrGARCH } from './gjr-garch';
import { iGARCH } from './i-garch';
import { ALLGARCH, apARCH, AVGARCH, NAGARCH, NGARCH, TGARCH } from './power-family';
import { sGARCH } from './s-garch';

/** Every variance model, in the order that the model search tries them. */
export const varianceModels = {
  gjrGARCH,
  eGARCH,
  sGARCH,
  apARCH,
  iGARCH,
  fiGARCH,
  csGARCH,
  TGARCH,
  AVGARCH,
  NGARCH,
  NAGARCH,
  ALLGARCH,
};

export type VarianceName = keyof typeof varianceModels;

export const varianceNames = Object.keys(varianceModels) as VarianceName[];
