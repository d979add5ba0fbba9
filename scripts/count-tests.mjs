// Prints "PASSED FAILED" for a file of Jest's JSON results. When the folder given after it exists,
// a test that was skipped or left to do is named, and counts as failed.
import { existsSync, readFileSync } from 'node:fs';

const [resultsFile, sharedFolder] = process.argv.slice(2);
const results = JSON.parse(readFileSync(resultsFile, 'utf8'));
const notRun = results.testResults.flatMap(({ name, assertionResults }) =>
  assertionResults
    .filter(({ status }) => status !== 'passed' && status !== 'failed')
    .map(({ fullName }) => `Not run: ${name}: ${fullName}`),
);
const wanted = existsSync(sharedFolder) ? notRun : [];
for (const line of wanted) console.error(line);
const failed = results.numFailedTests + results.numRuntimeErrorTestSuites + wanted.length;
console.log(`${results.numPassedTests} ${failed}`);
