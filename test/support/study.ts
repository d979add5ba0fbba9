/** `npm run test:studies` runs a study whole. Every other command runs a small seeded sample of it. */
export const isWholeStudy = process.env.TAILWATCH_STUDIES === '1';

export const studySize = (whole, sample) => (isWholeStudy ? whole : sample);
