import { glossary, say } from './text';

/** The methods of `risk.var`, in the order shown. */
export const VAR_METHODS = ['univariate', 'multivariate', 'stress', 'challenger', 'daily'] as const;
export type VarMethod = (typeof VAR_METHODS)[number];

/** A joint method models all the classes together, so it gives a VaR across them and contributions to it. */
export type JointMethod = 'challenger' | 'daily';
export type LeadMethod = 'univariate' | JointMethod;

export function isJoint(method: string): method is JointMethod {
  return method === 'challenger' || method === 'daily';
}

/** The method that gives the headline VaR under the setting `headline`. `department` means `univariate`. */
export function leadOf({ headline }: { readonly headline: string }): LeadMethod {
  return isJoint(headline) ? headline : 'univariate';
}

/** The approaches of `risk.capital`, in the order shown. */
export const APPROACHES = ['frtb', 'simplified', 'standardised', 'internal'] as const;
export type Approach = (typeof APPROACHES)[number];

export const approachName = glossary<Approach>({
  frtb: say('FRTB', 'FRTB 標準法'),
  simplified: say('Simplified', '簡易標準法'),
  standardised: say('Standardised 1996', '1996 年標準法'),
  internal: say('Internal model', '內部模型法'),
});
