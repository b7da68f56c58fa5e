import { invalidInput } from '../../../../base/errors.ts';
import type { SamlSettingsInput } from '../../../../generated/graphql.ts';
import type { GuardedHttp } from '../../../../infra/http/guarded-http.ts';
import type { Secrets } from '../../../../infra/keys/secrets.ts';
import { preload } from '../../../../infra/preload.ts';
import type { Redirects } from '../../sign-in-codes/redirects.ts';
import { fetchDocument, isFitForBrowsers } from '../documents.ts';
import { quote, Refusal } from '../refusal.ts';
import type { ProviderMetadata } from './metadata.ts';
import { xmlThread } from './xml-thread.ts';

export interface OwnKey {
  pem: string;
  sealedKey: string;
}

export interface SamlSettings {
  /** Oldest first. */
  keys?: OwnKey[];
  provider?: ProviderMetadata;
  metadataUrl?: string | null;
  providerInitiatedUri?: string | null;
  refuseWeakAlgorithms?: boolean;
}

interface Dependencies {
  http: GuardedHttp;
  secrets: Secrets;
  redirects: Redirects;
}

export async function createOwnKey(secrets: Secrets, connectionId: string): Promise<OwnKey> {
  await preload('reflect-metadata', '@peculiar/x509');
  const { createKeyPair } = await import('./key-pair.ts');
  const { pem, privateKey } = await createKeyPair(connectionId);
  return { pem, sealedKey: await secrets.seal(Buffer.from(privateKey), keyContext(connectionId)) };
}

export function keyContext(connectionId: string): string {
  return `sso saml key ${connectionId}`;
}

export async function changeSamlSettings(
  { http, secrets, redirects }: Dependencies,
  { id, tenantId }: { id: string; tenantId: string },
  before: SamlSettings,
  {
    metadataUrl,
    metadataXml,
    providerInitiatedUri,
    issuer,
    refuseWeakAlgorithms,
  }: SamlSettingsInput,
): Promise<SamlSettings> {
  const settings = { ...before };
  const entityId = issuer ?? before.provider?.issuer;
  if (refuseWeakAlgorithms != null) settings.refuseWeakAlgorithms = refuseWeakAlgorithms;
  if (providerInitiatedUri != null) {
    await redirects.require(tenantId, providerInitiatedUri, 'saml.providerInitiatedUri');
  }
  if (providerInitiatedUri !== undefined) settings.providerInitiatedUri = providerInitiatedUri;

  if (metadataUrl != null && metadataXml != null) {
    throw invalidInput('saml.metadataXml', 'Give either metadataUrl or metadataXml.');
  } else if (metadataUrl != null) {
    const field = 'saml.metadataUrl';
    const { href } = await http.checkUrl(metadataUrl, field);
    settings.provider = await fetchMetadata(http, tenantId, href, entityId).catch(asInvalid(field));
    settings.metadataUrl = href;
  } else if (metadataXml != null) {
    settings.provider = await readMetadata(http, tenantId, metadataXml, entityId).catch(
      asInvalid('saml.metadataXml'),
    );
    settings.metadataUrl = null;
  } else if (metadataUrl === null) {
    settings.metadataUrl = null;
  }
  if (issuer != null && issuer !== settings.provider?.issuer)
    throw invalidInput('saml.issuer', 'Give it together with metadata that has this entity id.');
  settings.keys ??= [await createOwnKey(secrets, id)];
  return settings;
}

export async function fetchMetadata(
  http: GuardedHttp,
  tenantId: string,
  url: string,
  entityId?: string,
): Promise<ProviderMetadata> {
  return readMetadata(http, tenantId, await fetchDocument(http, url), entityId);
}

async function readMetadata(
  http: GuardedHttp,
  tenantId: string,
  document: string | Uint8Array,
  entityId?: string,
): Promise<ProviderMetadata> {
  const provider = await xmlThread.run(tenantId, 'readProviderMetadata', document, entityId);
  if (await isFitForBrowsers(http, provider.signOnUrl)) return provider;
  throw new Refusal(
    'misconfigured',
    `The sign-on URL ${quote(provider.signOnUrl)} must use https://.`,
  );
}

function asInvalid(field: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof Refusal ? invalidInput(field, error.message) : error;
  };
}
