import type { ClientRequest } from '../clients/client-authentication.ts';
import type { GrantType } from '../protocol/vocabulary.ts';

/** RFC 6749, section 5.1. */
export interface TokenResponse {
  access_token: string;
  token_type: 'Bearer';
  expires_in: number;
  scope?: string;
  refresh_token?: string;
  id_token?: string;
}

export interface Grant {
  readonly type: GrantType;
  /** The client is authenticated, and registered for this grant. A refusal is an `OAuthError`. */
  exchange(request: ClientRequest): Promise<TokenResponse>;
}
