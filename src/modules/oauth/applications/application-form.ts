import { createPublicKey, type JsonWebKeyInput } from 'node:crypto';
import { z } from 'zod';
import { line, parseInput } from '../../../base/input.ts';
import { isDelegable } from '../../../core/access/delegation.ts';
import { concernsThisService, PERMISSION_FORM } from '../../../core/access/permissions.ts';
import type { ApplicationType } from '../../../generated/graphql.ts';
import type { Application } from '../../../generated/prisma/client.ts';
import { resourceForm, scopeName } from '../apis/api-form.ts';
import {
  DEVICE_CODE,
  GRANT_TYPES,
  ID_TOKEN_ALGORITHMS,
  IDENTITY_SCOPES,
  type GrantType,
} from '../protocol/vocabulary.ts';
import { isSafeRedirectUri } from './redirect-uris.ts';

const MIN_RSA_BITS = 2048;

const DEFAULT_GRANT_TYPES: Record<ApplicationType, GrantType[]> = {
  WEB: ['authorization_code', 'refresh_token'],
  SPA: ['authorization_code', 'refresh_token'],
  NATIVE: ['authorization_code', 'refresh_token', DEVICE_CODE],
  SERVICE: ['client_credentials'],
};

/** It can keep no secret, so it has none, and must use PKCE. */
export function isPublic({ type }: { type: string }): boolean {
  return type === 'SPA' || type === 'NATIVE';
}

/** Nobody vouches for an application that registered itself. */
export function needsConsent({ registration }: Pick<Application, 'registration'>): boolean {
  return registration === 'DYNAMIC' || registration === 'METADATA_DOCUMENT';
}

function distinct<Item extends z.ZodType<string>>(
  item: Item,
  most: number,
): z.ZodType<z.output<Item>[]> {
  return z
    .array(item)
    .max(most)
    .transform((items) => [...new Set(items)]);
}

const webAddress = z
  .string()
  .refine(
    (text) => isSafeRedirectUri(text, { ownScheme: false }),
    'must be https://, or http:// on loopback, with no fragment or wildcard',
  );

const appAddress = z
  .string()
  .refine(
    (text) => isSafeRedirectUri(text, { ownScheme: true }),
    'must be https://, http:// on loopback or an app’s own scheme, with no fragment or wildcard',
  );

function isPublicKey(key: object): boolean {
  if ('d' in key) return false;
  try {
    const details = createPublicKey({ key, format: 'jwk' } as JsonWebKeyInput).asymmetricKeyDetails;
    return (details?.modulusLength ?? MIN_RSA_BITS) >= MIN_RSA_BITS;
  } catch {
    return false;
  }
}

const publicKeys = z
  .object({
    keys: z
      .array(
        z
          .record(z.string(), z.json())
          .refine(isPublicKey, `must be a public key, of ${MIN_RSA_BITS} bits or more if RSA`),
      )
      .min(1)
      .max(10),
  })
  .refine((set) => JSON.stringify(set).length <= 20_000, 'must have at most 20,000 characters');

function isAskable(scope: string): boolean {
  if (IDENTITY_SCOPES.includes(scope) || isDelegable(scope)) return true;
  return PERMISSION_FORM.test(scope) && !scope.includes('*') && !concernsThisService(scope);
}

const allowedApi = z.strictObject({
  resource: resourceForm,
  /** Null stands for all that the API has, now and later. */
  scopes: distinct(scopeName, 100).nullable().default(null),
});
export type AllowedApi = z.output<typeof allowedApi>;

const settings = z.object({
  name: line(100),
  description: line(500).nullable(),
  grantTypes: distinct(z.enum(GRANT_TYPES), 10),
  redirectUris: distinct(appAddress, 50),
  postLogoutRedirectUris: distinct(appAddress, 50),
  backchannelLogoutUri: webAddress.nullable(),
  homeUri: webAddress.nullable(),
  firstParty: z.boolean(),
  jwks: publicKeys.nullable(),
  jwksUri: webAddress.nullable(),
  idTokenAlgorithm: z.enum(ID_TOKEN_ALGORITHMS),
  allowedScopes: distinct(
    z
      .string()
      .refine(
        isAskable,
        `must be one permission that a user can hand to an application, or one of ${IDENTITY_SCOPES.join(', ')}`,
      ),
    100,
  ),
  allowedApis: z
    .array(allowedApi)
    .max(50)
    .refine(
      (apis) => new Set(apis.map(({ resource }) => resource)).size === apis.length,
      'must not name an API twice',
    ),
  enabled: z.boolean(),
});

export { settings as applicationSettings };

/** All of an application that can change. */
export type ApplicationSettings = z.output<typeof settings>;
export type GivenSettings = { [Name in keyof ApplicationSettings]?: unknown };

function defaultsOf(type: ApplicationType): GivenSettings {
  return {
    description: null,
    grantTypes: DEFAULT_GRANT_TYPES[type],
    redirectUris: [],
    postLogoutRedirectUris: [],
    backchannelLogoutUri: null,
    homeUri: null,
    firstParty: false,
    jwks: null,
    jwksUri: null,
    idTokenAlgorithm: 'RS256',
    allowedScopes: type === 'SERVICE' ? [] : IDENTITY_SCOPES,
    allowedApis: [],
    enabled: true,
  };
}

/** The field that does not suit the type, and why. */
function misfitOf(type: ApplicationType, given: ApplicationSettings): [string, string] | undefined {
  const isService = type === 'SERVICE';
  if (given.grantTypes.some((grant) => (grant === 'client_credentials') !== isService))
    return ['grantTypes', 'client_credentials is for a SERVICE, which can have no other grant'];
  if (given.jwks && given.jwksUri) return ['jwksUri', 'give jwks or jwksUri, not both'];
  if (isPublic({ type }) && (given.jwks ?? given.jwksUri))
    return [given.jwks ? 'jwks' : 'jwksUri', 'a public client has no keys'];
  for (const field of ['redirectUris', 'postLogoutRedirectUris'] as const) {
    if (isService && given[field].length > 0) return [field, 'nobody signs in to a SERVICE'];
    if (given[field].some((uri) => !isSafeRedirectUri(uri, { ownScheme: isPublic({ type }) })))
      return [field, 'an app’s own scheme is only for a public client, such as a NATIVE one'];
  }
  const forUsers = (['backchannelLogoutUri', 'firstParty'] as const).find((name) => given[name]);
  if (isService && forUsers) return [forUsers, 'nobody signs in to a SERVICE'];
  if (isService && given.allowedScopes.length > 0)
    return ['allowedScopes', 'a SERVICE may do what its roles allow'];
  return undefined;
}

/**
 * Checks settings, and reads nothing. One that is left out keeps its value in `current`, and one
 * that is null goes back to its default.
 */
export function parseSettings(
  type: ApplicationType,
  given: GivenSettings,
  current: GivenSettings = {},
): ApplicationSettings {
  const defaults = defaultsOf(type);
  const merged = settings.keyof().options.map((name) => {
    const value = given[name] === undefined ? current[name] : given[name];
    return [name, value ?? defaults[name]];
  });
  const suited = settings.transform((parsed, context) => {
    const [field, message] = misfitOf(type, parsed) ?? [];
    if (field) context.addIssue({ code: 'custom', path: [field], message });
    return parsed;
  });
  return parseInput(suited, Object.fromEntries(merged));
}

/** These characters read the same whether or not a client form-encodes them for HTTP Basic. */
const PLAIN = 'letters, digits, dots, dashes and underscores';

export const applicationNames = z.object({
  key: z
    .string()
    .regex(/^(?!app_)[a-z0-9][a-z0-9._-]{0,99}$/, `must be up to 100 lower-case ${PLAIN}`)
    .nullish(),
  clientId: z
    .string()
    .regex(/^(?!app_)[\w.-]{1,100}$/, `must be up to 100 ${PLAIN}, and not start with app_`)
    .nullish(),
});

export const suppliedSecret = z.string().regex(/^[\w.-]{32,200}$/, `must be 32 to 200 ${PLAIN}`);

export function allowedApisOf(application: Pick<Application, 'allowedApis'>): AllowedApi[] {
  return application.allowedApis as AllowedApi[];
}
