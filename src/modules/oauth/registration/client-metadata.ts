import { z } from 'zod';
import { IamError } from '../../../base/errors.ts';
import { parseInput, rejectUnstorableText } from '../../../base/input.ts';
import type { ApplicationType } from '../../../generated/graphql.ts';
import { parseSettings, type ApplicationSettings } from '../applications/application-form.ts';
import { OAuthError } from '../protocol/errors.ts';
import { CLIENT_AUTHENTICATION_METHODS, DEVICE_CODE } from '../protocol/vocabulary.ts';

export const MAX_METADATA_BYTES = 32_768;

/** Those in which a user agrees. A service account is only ever made by an administrator. */
const GRANTS_FOR_USERS = ['authorization_code', 'refresh_token', DEVICE_CODE];

type Method = (typeof CLIENT_AUTHENTICATION_METHODS)[number];

const names = z.array(z.string()).nullish();
const metadataForm = z.looseObject({
  token_endpoint_auth_method: z.enum(CLIENT_AUTHENTICATION_METHODS).nullish(),
  application_type: z.string().nullish(),
  grant_types: names,
  response_types: names,
  redirect_uris: names,
  id_token_signed_response_alg: z.literal('RS256').nullish(),
});
type Metadata = z.output<typeof metadataForm>;

/** The settings that a client chooses for itself, with their names in RFC 7591 and OpenID Connect. */
const METADATA_NAMES = {
  name: 'client_name',
  grantTypes: 'grant_types',
  redirectUris: 'redirect_uris',
  postLogoutRedirectUris: 'post_logout_redirect_uris',
  backchannelLogoutUri: 'backchannel_logout_uri',
  jwks: 'jwks',
  jwksUri: 'jwks_uri',
} as const;
type OwnSetting = keyof typeof METADATA_NAMES;
const OWN_SETTINGS = Object.keys(METADATA_NAMES) as OwnSetting[];

export interface DescribedClient {
  type: ApplicationType;
  method: Method;
  settings: ApplicationSettings;
}

/** Reads what a client says of itself. A grant that we lack is left out, and an unknown member is ignored. */
export function readClientMetadata(
  json: unknown,
  defaults: { name: string; method: Method },
): DescribedClient {
  try {
    rejectUnstorableText(json, 'metadata');
    const metadata = parseInput(metadataForm, json, 'metadata');
    const method = methodOf(metadata, defaults.method);
    const type = typeOf(metadata, method);
    const given = Object.fromEntries(
      OWN_SETTINGS.map((name) => [
        name,
        metadata[METADATA_NAMES[name]] === '' ? undefined : metadata[METADATA_NAMES[name]],
      ]),
    );
    const settings = parseSettings(type, {
      ...given,
      name: given.name ?? defaults.name,
      grantTypes: grantsOf(metadata),
      ...(method !== 'private_key_jwt' && { jwks: null, jwksUri: null }),
    });
    if (method === 'private_key_jwt' && !settings.jwks && !settings.jwksUri)
      throw new OAuthError('invalid_client_metadata', 'private_key_jwt needs jwks or jwks_uri.');
    if (settings.grantTypes.includes('authorization_code') && settings.redirectUris.length === 0)
      throw new OAuthError('invalid_redirect_uri', 'authorization_code needs redirect_uris.');
    return { type, method, settings };
  } catch (error) {
    throw error instanceof IamError ? inMetadataTerms(error) : error;
  }
}

export function ownSettingsOf(
  settings: ApplicationSettings,
): Pick<ApplicationSettings, OwnSetting> {
  const entries = OWN_SETTINGS.map((name) => [name, settings[name]]);
  return Object.fromEntries(entries) as Pick<ApplicationSettings, OwnSetting>;
}

/** What was registered, which may be less than what was asked for. */
export function metadataOf({ type, method, settings }: DescribedClient): Record<string, unknown> {
  return {
    ...Object.fromEntries(
      OWN_SETTINGS.map((name) => [METADATA_NAMES[name], settings[name] ?? undefined]),
    ),
    application_type: type === 'NATIVE' ? 'native' : 'web',
    token_endpoint_auth_method: method,
    response_types: settings.grantTypes.includes('authorization_code') ? ['code'] : [],
    id_token_signed_response_alg: settings.idTokenAlgorithm,
  };
}

/** An app with a scheme of its own runs on the user's device, so it gets no secret even if it asks for one. */
function methodOf(metadata: Metadata, byDefault: Method): Method {
  const method = metadata.token_endpoint_auth_method ?? byDefault;
  const hasOwnScheme = metadata.redirect_uris?.some((uri) => !/^https?:/i.test(uri));
  return hasOwnScheme && method !== 'private_key_jwt' ? 'none' : method;
}

function typeOf(metadata: Metadata, method: Method): ApplicationType {
  if (method !== 'none') return 'WEB';
  const uris = metadata.redirect_uris ?? [];
  const isOnTheWeb = uris.length > 0 && uris.every((uri) => /^https:/i.test(uri));
  return isOnTheWeb && metadata.application_type !== 'native' ? 'SPA' : 'NATIVE';
}

function grantsOf({ grant_types: asked, response_types: responses }: Metadata): string[] {
  const grants = (asked ?? ['authorization_code']).filter((grant) =>
    GRANTS_FOR_USERS.includes(grant),
  );
  if (grants.every((grant) => grant === 'refresh_token'))
    throw new OAuthError(
      'invalid_client_metadata',
      `grant_types must hold authorization_code or ${DEVICE_CODE}.`,
    );
  if (grants.includes('authorization_code') && responses?.includes('code') === false)
    throw new OAuthError('invalid_client_metadata', 'response_types must hold code.');
  return grants;
}

function inMetadataTerms({ field = '', message }: IamError): OAuthError {
  const [first = ''] = field.split('.');
  const setting = OWN_SETTINGS.find((name) => name === first);
  const member = setting ? METADATA_NAMES[setting] : first;
  return new OAuthError(
    member === 'redirect_uris' ? 'invalid_redirect_uri' : 'invalid_client_metadata',
    message.replace(first, member),
  );
}
