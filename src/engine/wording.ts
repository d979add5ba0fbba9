/** The same words in English and in Traditional Chinese. */
export type Wording = readonly [english: string, chinese: string];
