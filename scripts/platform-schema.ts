// Writes the JSON Schema of the file that `iam apply` reads. With --check it only says if it is out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { fileForm } from '../src/server/apply/file-form.ts';
import { unconnectedApp } from './unconnected-app.ts';

const PATH = 'schema/platform.schema.json';

const { settings } = (await unconnectedApp()).core;
const schema = z.toJSONSchema(fileForm(settings), {
  io: 'input',
  target: 'draft-7',
  unrepresentable: 'any',
  override({ jsonSchema }) {
    // Editors compile a pattern without the flag that \p needs, and would then refuse plain names.
    if (jsonSchema.pattern?.includes('\\p{')) delete jsonSchema.pattern;
  },
});
const content = `${JSON.stringify(schema, null, 2)}\n`;

if (!process.argv.includes('--check')) {
  writeFileSync(PATH, content);
} else if (!existsSync(PATH) || readFileSync(PATH, 'utf8') !== content) {
  console.error(`${PATH} is out of date. Run: npm run generate`);
  process.exitCode = 1;
}
