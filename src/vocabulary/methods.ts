/** The methods of `risk.var`, in the order shown. */
export const VAR_METHODS = ['univariate', 'multivariate', 'stress', 'challenger', 'daily'] as const;
export type VarMethod = (typeof VAR_METHODS)[number];

/** These model all the classes together, so they have a VaR across them, and contributions. */
export type JointMethod = 'challenger' | 'daily';
export type LeadMethod = 'univariate' | JointMethod;

export function isJoint(method: string): method is JointMethod {
  return method === 'challenger' || method === 'daily';
}

/** The method whose figures lead under the setting `headline`. */
export function leadOf({ headline }: { readonly headline: string }): LeadMethod {
  return isJoint(headline) ? headline : 'univariate';
}
