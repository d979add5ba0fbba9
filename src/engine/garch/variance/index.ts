import { ALLGARCH } from './all-garch';
import { apARCH } from './ap-arch';
import { AVGARCH } from './av-garch';
import { csGARCH } from './cs-garch';
import { eGARCH } from './e-garch';
import { fiGARCH } from './fi-garch';
import { gjrGARCH } from './gjr-garch';
import { iGARCH } from './i-garch';
import { NGARCH } from './n-garch';
import { NAGARCH } from './na-garch';
import { sGARCH } from './s-garch';
import { TGARCH } from './t-garch';

/** Every variance model, in the order of the menu. */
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
