import { createReadStream } from 'node:fs';
import { access, constants, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { IamError, systemCodeOf } from '../../base/errors.ts';
import { suppliedSecret } from '../../modules/oauth/applications/application-form.ts';
import { newSecret } from '../../modules/oauth/applications/secret-records.ts';

const MAX_BYTES = 4096;
const BY_REFERENCE =
  'must be { env: NAME } or { file: PATH }. A secret is never written in this file';

export const secretReference = z
  .strictObject(
    {
      env: z
        .string()
        .regex(/^[A-Z_][A-Z0-9_]*$/, 'must be the name of a variable, in capitals')
        .describe('The environment variable that holds the secret.')
        .optional(),
      file: z.string().min(1).describe('The file that holds it, relative to this file.').optional(),
      generate: z
        .boolean()
        .describe('Makes that file for an application with no secret.')
        .optional(),
    },
    { error: ({ code }) => (code === 'invalid_type' ? BY_REFERENCE : undefined) },
  )
  .refine(({ env, file }) => (env === undefined) !== (file === undefined), BY_REFERENCE)
  .refine(({ env, generate }) => !(env && generate), 'can be generated only into a file');

export interface Secret {
  value: string;
  /** All that a plan says of it. */
  source: string;
  /** Set if it is new, and exists nowhere until this has run. */
  store?: () => Promise<void>;
  /** Rejects if `store` would. */
  check?: () => Promise<void>;
}

export async function resolveSecret(
  { env, file = '', generate }: z.output<typeof secretReference>,
  folder: string,
): Promise<Secret> {
  if (env) {
    const value = process.env[env];
    if (!value) throw refusal(`the variable ${env} is not set`);
    return checked(value, `the variable ${env}`);
  }
  const path = resolve(folder, file);
  const content = await text(createReadStream(path, { end: MAX_BYTES })).catch((error: unknown) => {
    if (generate && systemCodeOf(error) === 'ENOENT') return undefined;
    throw refusal(`the file ${path} cannot be read`);
  });
  if (content !== undefined) return checked(content, `the file ${path}`);

  const value = newSecret();
  const unwritable = (): never => {
    throw refusal(`the file ${path} cannot be made`);
  };
  return {
    value,
    source: `a new one, written to ${path}`,
    store: () => writeFile(path, `${value}\n`, { flag: 'wx', mode: 0o600 }).catch(unwritable),
    check: () => access(dirname(path), constants.W_OK).catch(unwritable),
  };
}

function checked(content: string, source: string): Secret {
  const { data, error } = suppliedSecret.safeParse(content.trim());
  if (data === undefined)
    throw refusal(`the secret in ${source} ${error.issues[0]?.message ?? ''}`);
  return { value: data, source: `from ${source}` };
}

function refusal(message: string): IamError {
  return new IamError('INVALID_INPUT', message);
}
