// Writes the type of locales/en.json. With --check it only says whether that is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import {
  parseMessage,
  placeholdersIn,
  SOURCE_LANGUAGE,
  type MessageTree,
} from '../src/base/messages.ts';
import { readMessages } from '../src/infra/languages/languages.ts';

const PATH = 'src/generated/messages.ts';
const TYPES = {
  text: 'string',
  select: 'string',
  number: 'number',
  plural: 'number',
  date: 'Date',
};

function typeOf(entry: string | MessageTree, indent = ''): string {
  if (typeof entry !== 'string') {
    const lines = Object.entries(entry).map(
      ([key, each]) => `${indent}  ${JSON.stringify(key)}: ${typeOf(each, `${indent}  `)};\n`,
    );
    return `{\n${lines.join('')}${indent}}`;
  }
  const values = [...placeholdersIn(parseMessage(entry))].map(
    ([name, kind]) => `${name}: ${TYPES[kind]}`,
  );
  if (values.length === 0) return 'string';
  return `(${values.length === 1 ? values.join() : `values: { ${values.join('; ')} }`}) => string`;
}

const content = `// Made from locales/en.json by \`npm run generate\`.
export type Messages = ${typeOf(readMessages(SOURCE_LANGUAGE))};
`;
if (!process.argv.includes('--check')) writeFileSync(PATH, content);
else if (readFileSync(PATH, 'utf8') !== content) {
  console.error(`${PATH} is out of date. Run: npm run generate`);
  process.exitCode = 1;
}
