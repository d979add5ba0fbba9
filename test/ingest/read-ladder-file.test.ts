import { readLadderFile } from '../../src/ingest/read-ladder-file';
import { folderOf } from '../support/small-month';

test("a folder's one refused file is named, with its problem", async () => {
  await expect(readLadderFile(folderOf({ 'other.csv': 'a,b\n1,2\n' }))).rejects.toMatchObject({
    name: 'Refusal',
    message: expect.stringMatching(/^other.csv.*not an input of Tailwatch/),
  });
});

test("a folder's one bare ladder is read", async () => {
  expect(await readLadderFile(folderOf({ 'bare.csv': 'band,long,short\n3,100,40\n' }))).toEqual([
    { currency: null, band: 3, long: 100, short: 40, reported_net: null },
  ]);
});
