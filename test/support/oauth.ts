import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { randomUUID } from 'node:crypto';
import type { Client, Json } from './client.ts';
import { unique } from './databases.ts';
import type { Service } from './service.ts';

export const REDIRECT_URI = 'https://app.example.com/callback';
export const JWT_BEARER = 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer';

export interface TestApplication {
  id: string;
  clientId: string;
  /** As the service names itself, which is not where the test reaches it. */
  issuer: string;
  secret: string | null;
}

/** By default a WEB application that returns to `REDIRECT_URI`. */
export async function createApplication(api: Client, input: Json = {}): Promise<TestApplication> {
  const redirectUris = input.type === 'SERVICE' ? undefined : [REDIRECT_URI];
  const { application, clientSecret } = await api.mutate(
    'createApplication',
    { name: 'Front desk', type: 'WEB', redirectUris, ...input },
    'application { id clientId issuer } clientSecret',
  );
  return { ...application, secret: clientSecret };
}

/** Returns `{ id, resource }`. By default it has the scopes `rooms:read` and `rooms:write`. */
export async function createApi(api: Client, input: Json = {}) {
  const resource = `https://${unique('api-')}.example.com`;
  const scopes = [{ name: 'rooms:read' }, { name: 'rooms:write' }];
  const given = { name: 'Rooms', resource, scopes, ...input };
  return (await api.mutate('createApi', given, 'api { id resource }')).api;
}

export function basic(clientId: string, secret: string) {
  return { authorization: `Basic ${Buffer.from(`${clientId}:${secret}`).toString('base64')}` };
}

type Form = Record<string, string | string[] | undefined>;

/** Posts a form to one of a tenant's endpoints. A list repeats its parameter. */
export async function postForm(
  service: Service,
  tenant: { slug: string },
  endpoint: string,
  form: Form,
  headers: Record<string, string> = {},
) {
  const pairs = Object.entries(form).flatMap(([name, values = []]) =>
    [values].flat().map((value) => [name, value]),
  );
  const response = await service.api.fetch(`/t/${tenant.slug}/oauth/${endpoint}`, {
    method: 'POST',
    headers,
    body: new URLSearchParams(pairs),
  });
  const text = await response.text();
  const body: Json = text ? JSON.parse(text) : undefined;
  return { status: response.status, headers: response.headers, body };
}

/** The same as a client: with HTTP Basic, or with `client_id` if it has no secret. */
export function postAs(
  service: Service,
  tenant: { slug: string },
  { clientId, secret }: Pick<TestApplication, 'clientId' | 'secret'>,
  endpoint: string,
  form: Form,
) {
  return secret
    ? postForm(service, tenant, endpoint, form, basic(clientId, secret))
    : postForm(service, tenant, endpoint, { client_id: clientId, ...form });
}

/** A key pair for `private_key_jwt`. `assertion` gives the two parameters of a form. */
export async function clientKey(alg = 'ES256') {
  const { publicKey, privateKey } = await generateKeyPair(alg, { extractable: true });
  const assertion = async ({ clientId, issuer }: TestApplication, claims: Json = {}) => ({
    client_assertion_type: JWT_BEARER,
    client_assertion: await new SignJWT({
      ...{ iss: clientId, sub: clientId, aud: issuer, jti: randomUUID() },
      exp: Math.floor(Date.now() / 1000) + 60,
      ...claims,
    })
      .setProtectedHeader({ alg })
      .sign(privateKey),
  });
  return { privateKey, jwks: { keys: [await exportJWK(publicKey)] }, assertion };
}

/** A service account's access token, from the client credentials grant. */
export async function serviceToken(
  service: Service,
  tenant: { slug: string },
  application: TestApplication,
  form: Form = {},
): Promise<string> {
  const grant = { grant_type: 'client_credentials', ...form };
  const { body } = await postAs(service, tenant, application, 'token', grant);
  if (!body.access_token) throw new Error(JSON.stringify(body));
  return body.access_token;
}

/** Whether /graphql accepts the credential, which need not be a person's. */
export async function isAccepted(service: Service, credential: string) {
  const { code } = await service.api.as(credential).send('{ me { id } }');
  if (code && code !== 'UNAUTHENTICATED') throw new Error(`me failed with ${code}`);
  return code === undefined;
}
