import type { Application, Tenant } from '../../../generated/prisma/client.ts';
import { codeChallenge as challengeForm } from '../../authentication/sign-in-codes/pkce.ts';
import { isPublic } from '../applications/application-form.ts';
import { matchesRedirectUri } from '../applications/redirect-uris.ts';
import type { Clients } from '../clients/clients.ts';
import { OAuthError } from '../protocol/errors.ts';
import type { Parameters } from '../protocol/parameters.ts';

const PROMPTS = ['none', 'login', 'consent', 'select_account'];
/** Nothing here needs their values, but like any parameter they must not be repeated. */
const PASSED_ON = ['state', 'login_hint', 'ui_locales'];
const UNSUPPORTED = ['request', 'request_uri', 'registration'] as const;

/** A client and a redirect URI that is registered for it. Only then may an error be sent there. */
export interface Target {
  client: Application;
  redirectUri: string;
  state?: string;
  isFormPost: boolean;
}

/** What a request asks for, besides scopes and resources. */
export interface Terms {
  prompts: string[];
  maxAge?: number;
  nonce?: string;
  codeChallenge?: string;
}

export async function readTarget(
  clients: Clients,
  tenant: Tenant,
  parameters: Parameters,
): Promise<Target> {
  const client = await clients.find(tenant, parameters.require('client_id'));
  if (!client) throw new OAuthError('invalid_client', 'The client is unknown.', { status: 400 });
  const [only, another] = client.redirectUris;
  const redirectUri =
    parameters.get('redirect_uri') ??
    (only && !another ? only : parameters.require('redirect_uri'));
  if (!matchesRedirectUri(client, client.redirectUris, redirectUri))
    throw new OAuthError(
      'invalid_redirect_uri',
      'The client has not registered this redirect_uri.',
    );
  const [state, secondState] = parameters.all('state');
  const isFormPost =
    parameters.all('response_mode')[0] === 'form_post' && /^https?:/i.test(redirectUri);
  return { client, redirectUri, state: secondState ? undefined : state, isFormPost };
}

export function readTerms({ client, isFormPost }: Target, parameters: Parameters): Terms {
  for (const name of PASSED_ON) parameters.get(name);
  for (const name of UNSUPPORTED) {
    if (parameters.get(name))
      throw new OAuthError(`${name}_not_supported`, `The parameter ${name} is not supported.`);
  }
  if ((parameters.get('response_mode') ?? 'query') !== 'query' && !isFormPost)
    throw new OAuthError('unsupported_response_mode', 'Use query, or form_post to a web address.');
  if (parameters.require('response_type') !== 'code')
    throw new OAuthError('unsupported_response_type', 'The only response type is code.');
  if (!client.grantTypes.includes('authorization_code'))
    throw new OAuthError('unauthorized_client', 'The client may not use authorization codes.');
  return {
    prompts: readPrompts(parameters),
    maxAge: readMaxAge(parameters),
    nonce: parameters.get('nonce'),
    codeChallenge: readChallenge(client, parameters),
  };
}

function readPrompts(parameters: Parameters): string[] {
  const prompts = parameters.words('prompt') ?? [];
  if (!prompts.every((prompt) => PROMPTS.includes(prompt)))
    throw invalidRequest(`A prompt is one of ${PROMPTS.join(', ')}.`);
  if (prompts.includes('none') && prompts.length > 1)
    throw invalidRequest('The prompt none must stand alone.');
  return prompts;
}

function readMaxAge(parameters: Parameters): number | undefined {
  const text = parameters.get('max_age');
  if (text === undefined) return undefined;
  if (!/^\d{1,15}$/.test(text)) throw invalidRequest('max_age is a whole number of seconds.');
  return Number(text);
}

function readChallenge(client: Application, parameters: Parameters): string | undefined {
  const challenge = parameters.get('code_challenge');
  const method = parameters.get('code_challenge_method');
  if (!challenge && !method && !isPublic(client)) return undefined;
  if (!challenge) throw invalidRequest('This needs PKCE: code_challenge is missing.');
  if (method !== 'S256') throw invalidRequest('code_challenge_method must be S256.');
  if (!challengeForm.safeParse(challenge).success)
    throw invalidRequest('code_challenge must be a SHA-256 in base64url, without padding.');
  return challenge;
}

function invalidRequest(description: string): OAuthError {
  return new OAuthError('invalid_request', description);
}
