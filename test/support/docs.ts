import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './cli';

const inFolder = (folder) =>
  readdirSync(join(projectRoot, folder), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .sort()
    .map((name) => join(folder, name));

/** Every page of the manual, the README first. */
export const pages = [
  'README.md',
  'README.zh-TW.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...['docs', 'examples', 'ops'].flatMap(inFolder),
].map((name) => ({ name, text: readFileSync(join(projectRoot, name), 'utf8') }));

export const codeBlocks = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, code]) => code,
  );
