import type { Json } from './client.ts';

/** What a program gives the MCP SDK's client to keep its OAuth state in. It has no logic of its own. */
export class AgentMemory {
  static metadata = {
    client_name: 'Agent',
    redirect_uris: ['http://127.0.0.1/callback'],
    grant_types: ['authorization_code', 'refresh_token'],
    token_endpoint_auth_method: 'none',
  };

  clientMetadata = AgentMemory.metadata;
  clientMetadataUrl?: string;
  /** Nothing listens there: the test reads the redirect. */
  redirectUrl = 'http://127.0.0.1:49152/callback';
  sdkLogger = { warn: () => undefined };
  /** Where the user's browser would be opened. */
  sentTo: URL;
  #kept: Json = {};

  constructor(clientMetadataUrl?: string) {
    this.clientMetadataUrl = clientMetadataUrl;
  }

  redirectToAuthorization = (url: URL) => void (this.sentTo = url);
  invalidateCredentials = (what: string) => void delete this.#kept[what];
  clientInformation = () => this.#kept.client;
  saveClientInformation = (client: Json) => void (this.#kept.client = client);
  tokens = () => this.#kept.tokens;
  saveTokens = (tokens: Json) => void (this.#kept.tokens = tokens);
  codeVerifier = () => this.#kept.verifier;
  saveCodeVerifier = (verifier: string) => void (this.#kept.verifier = verifier);
  discoveryState = () => this.#kept.discovery;
  saveDiscoveryState = (discovery: Json) => void (this.#kept.discovery = discovery);
}
