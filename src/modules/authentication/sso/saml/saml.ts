import { DAY, hasPassed, MINUTE, secondsFromNow } from '../../../../base/clock.ts';
import type { SsoFinding } from '../../../../generated/graphql.ts';
import type { Config } from '../../../../infra/config/variables.ts';
import { systemScope, type Database } from '../../../../infra/db/database.ts';
import type { GuardedHttp } from '../../../../infra/http/guarded-http.ts';
import type { Secrets } from '../../../../infra/keys/secrets.ts';
import { preload } from '../../../../infra/preload.ts';
import { spendNonce } from '../../../identity/sessions/nonces.ts';
import { urlOf } from '../addresses.ts';
import type { Connection } from '../connection-records.ts';
import { ok, warning } from '../protocol.ts';
import type {
  Departure,
  Parameters,
  Protocol,
  ProviderStatement,
  Visit,
  Wishes,
} from '../protocol.ts';
import { quote, Refusal } from '../refusal.ts';
import { describeCertificate } from './certificates.ts';
import { currentMetadata, refreshMetadata } from './metadata-refresh.ts';
import type { ProviderMetadata } from './metadata.ts';
import type { Assertion } from './response.ts';
import { keyContext, type SamlSettings } from './settings.ts';
import { xmlThread } from './xml-thread.ts';

const TRANSIENT = 'urn:oasis:names:tc:SAML:2.0:nameid-format:transient';
const GROUPS_LINK = 'http://schemas.microsoft.com/claims/groups.link';
const METHODS = 'http://schemas.microsoft.com/claims/authnmethodsreferences';
const MFA_CONTEXTS = [
  'http://schemas.microsoft.com/claims/multipleauthn',
  'https://refeds.org/profile/mfa',
  'urn:oasis:names:tc:SAML:2.0:ac:classes:MobileTwoFactorContract',
];

interface Dependencies {
  config: Config;
  database: Database;
  http: GuardedHttp;
  secrets: Secrets;
}

/** The Web Browser SSO profile. The XML libraries are loaded on first use. */
export class Saml implements Protocol {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async ownMetadata(connection: Connection): Promise<string> {
    const { writeOwnMetadata } = await import('./metadata.ts');
    const { keys = [] }: SamlSettings = connection.settings;
    const { audience, recipient } = this.#namesOf(connection);
    return writeOwnMetadata(
      audience,
      recipient,
      keys.map(({ pem }) => pem),
    );
  }

  async begin(connection: Connection, visit: Visit, wishes: Wishes): Promise<Departure> {
    const provider = await currentMetadata(this.#deps, connection, DAY);
    const { audience, recipient } = this.#namesOf(connection);
    const [privateKey] = await this.#privateKeysOf(connection);
    await preload('@node-saml/node-saml');
    const { SAML } = await import('@node-saml/node-saml');
    const saml = new SAML({
      issuer: audience,
      callbackUrl: recipient,
      entryPoint: provider.signOnUrl,
      idpCert: provider.certificates,
      privateKey,
      signatureAlgorithm: 'sha256',
      digestAlgorithm: 'sha256',
      // Asking for either makes providers refuse people who sign in, or are named, another way.
      disableRequestedAuthnContext: true,
      identifierFormat: null,
      forceAuthn: wishes.fresh ?? false,
      skipRequestCompression: provider.binding === 'post',
      generateUniqueId: () => this.#requestIdOf(visit),
    });
    if (provider.binding === 'redirect')
      return { url: await saml.getAuthorizeUrlAsync(visit.state, {}) };
    const fields = await saml.getAuthorizeMessageAsync(visit.state, {});
    return { url: provider.signOnUrl, fields: fields as Record<string, string> };
  }

  async receive(
    connection: Connection,
    answer: Parameters,
    visit?: Visit,
  ): Promise<ProviderStatement> {
    const decryptionKeys = await this.#privateKeysOf(connection);
    const { refuseWeakAlgorithms }: SamlSettings = connection.settings;
    const validate = ({ issuer, certificates }: ProviderMetadata): Promise<Assertion> =>
      xmlThread.run(connection.tenantId, 'validateSamlResponse', answer.SAMLResponse ?? '', {
        ...this.#namesOf(connection),
        issuer,
        certificates,
        decryptionKeys,
        refuseWeakAlgorithms,
        requestId: visit && this.#requestIdOf(visit),
        now: new Date(),
      });

    const known = await currentMetadata(this.#deps, connection, DAY);
    const assertion = await validate(known).catch(async (error: unknown) => {
      if (!(error instanceof Refusal) || error.cause !== 'bad_signature') throw error;
      // The provider may have begun to sign with a new key.
      const newer = await currentMetadata(this.#deps, connection, MINUTE);
      if (newer.certificates.every((pem) => known.certificates.includes(pem))) throw error;
      return validate(newer);
    });
    const isFirstUse = await this.#deps.database.inTenant(systemScope(connection.tenantId), (tx) =>
      spendNonce(tx, `saml ${connection.id} ${assertion.id}`, assertion.usableUntil),
    );
    if (!isFirstUse) throw new Refusal('replayed', 'This assertion was used before.');
    return statementOf(known.issuer, assertion);
  }

  async inspect(connection: Connection): Promise<SsoFinding[]> {
    const { metadataUrl }: SamlSettings = connection.settings;
    const provider = metadataUrl
      ? await refreshMetadata(this.#deps, connection, metadataUrl)
      : await currentMetadata(this.#deps, connection, DAY);
    const certificates = provider.certificates
      .map(describeCertificate)
      .map(({ fingerprint, expiresAt }) => {
        const level = expiresAt < secondsFromNow(30 * DAY) ? warning : ok;
        const end = `${hasPassed(expiresAt) ? 'ran' : 'runs'} out on ${expiresAt.toISOString().slice(0, 10)}`;
        return level(`The signing certificate ${fingerprint} is trusted. It ${end}.`);
      });
    return [
      ok(`The provider ${quote(provider.issuer)} takes requests at ${quote(provider.signOnUrl)}.`),
      ...certificates,
    ];
  }

  #namesOf(connection: Connection): { audience: string; recipient: string } {
    const { config } = this.#deps;
    return {
      audience: urlOf(config, connection, 'metadata'),
      recipient: urlOf(config, connection, 'callback'),
    };
  }

  #requestIdOf({ attemptId }: Visit): string {
    return `_${this.#deps.secrets.digest('saml request', attemptId).toString('hex', 0, 20)}`;
  }

  async #privateKeysOf(connection: Connection): Promise<string[]> {
    const { keys = [] }: SamlSettings = connection.settings;
    const opened = keys.map(({ sealedKey }) =>
      this.#deps.secrets.unseal(sealedKey, keyContext(connection.id)),
    );
    return (await Promise.all(opened)).map((key) => Buffer.from(key).toString());
  }
}

export function statementOf(issuer: string, assertion: Assertion): ProviderStatement {
  const { nameId, attributes, authnContext = '' } = assertion;
  return {
    issuer,
    subject: assertion.nameIdFormat === TRANSIENT ? undefined : nameId,
    claims: { ...attributes, ...(nameId && { NameID: [nameId] }) },
    withheld: GROUPS_LINK in attributes ? ['groups'] : [],
    fallbackEmail: nameId,
    weakAlgorithms: assertion.weakAlgorithms,
    authenticatedAt: assertion.authenticatedAt?.getTime(),
    usedMfa: [authnContext, ...(attributes[METHODS] ?? [])].some((way) =>
      MFA_CONTEXTS.includes(way),
    ),
  };
}
