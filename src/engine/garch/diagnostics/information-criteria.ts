/** Each criterion is divided by the number of observations. Lower is better. */
interface InformationCriteria {
  readonly akaike: number;
  readonly bayes: number;
  readonly shibata: number;
  readonly hannanQuinn: number;
}

export function informationCriteria(
  logLikelihood: number,
  parameters: number,
  observations: number,
): InformationCriteria {
  const deviance = (-2 * logLikelihood) / observations;
  const share = parameters / observations;
  return {
    akaike: deviance + 2 * share,
    bayes: deviance + share * Math.log(observations),
    shibata: deviance + Math.log(1 + 2 * share),
    hannanQuinn: deviance + 2 * share * Math.log(Math.log(observations)),
  };
}
