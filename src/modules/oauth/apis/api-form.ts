import { z } from 'zod';
import { line } from '../../../base/input.ts';
import type { Api } from '../../../generated/prisma/client.ts';
import { IDENTITY_SCOPES } from '../protocol/vocabulary.ts';

/** A resource indicator (RFC 8707) in its one spelling, in which an empty path has no slash. */
export function canonicalResource(text: string): string | undefined {
  const url = /^[!"$-[\]-~]{1,500}$/.test(text) ? URL.parse(text) : null;
  if (!url || url.username || url.password) return undefined;
  return url.pathname === '/' && !url.search ? url.href.replace(/\/$/, '') : url.href;
}

export const resourceForm = z.string().transform((text, context) => {
  const resource = canonicalResource(text);
  if (resource) return resource;
  context.addIssue('must be an absolute URI without a fragment, such as https://api.example.com');
  return z.NEVER;
});

export const scopeName = z
  .string()
  .regex(/^[!#-[\]-~]{1,128}$/, 'must be up to 128 ASCII characters, without spaces or quotes');

const apiScope = z.strictObject({
  name: scopeName.refine((name) => !IDENTITY_SCOPES.includes(name), 'is a scope of OpenID Connect'),
  description: line(200).nullable().default(null),
});
export type ApiScope = z.output<typeof apiScope>;

export const apiSettings = z.object({
  name: line(100),
  scopes: z
    .array(apiScope)
    .max(100)
    .refine(
      (scopes) => new Set(scopes.map(({ name }) => name)).size === scopes.length,
      'must not name a scope twice',
    ),
  openToAllApplications: z.boolean(),
});

export const newApi = apiSettings.extend({
  resource: resourceForm,
  allTenants: z.boolean().nullish(),
});

export function scopesOf(api: Api): ApiScope[] {
  return api.scopes as ApiScope[];
}
