import type { TenantSettings } from '../../../core/settings/settings.ts';
import type { Tenant } from '../../../generated/prisma/client.ts';
import { LANGUAGE_TAGS } from '../../../infra/languages/languages.ts';
import type { Endpoint, Issuers } from '../protocol/issuer.ts';
import {
  ASSERTION_ALGORITHMS,
  CLIENT_AUTHENTICATION_METHODS,
  GRANT_TYPES,
  ID_TOKEN_ALGORITHMS,
  IDENTITY_SCOPES,
} from '../protocol/vocabulary.ts';

const CLAIMS = [
  ...['iss', 'sub', 'aud', 'exp', 'iat', 'auth_time', 'amr', 'nonce', 'sid', 'tid'],
  ...['name', 'given_name', 'family_name', 'preferred_username', 'locale', 'updated_at'],
  ...['email', 'email_verified', 'phone_number', 'phone_number_verified', 'groups', 'roles'],
];

/** One document serves OpenID Connect Discovery and RFC 8414. */
export function serverMetadata(
  issuers: Issuers,
  tenant: Tenant,
  settings: TenantSettings,
): Record<string, unknown> {
  const at = (endpoint: Endpoint): string => issuers.endpoint(tenant, endpoint);
  return {
    issuer: issuers.of(tenant),
    authorization_endpoint: at('authorize'),
    token_endpoint: at('token'),
    userinfo_endpoint: at('userinfo'),
    jwks_uri: at('jwks'),
    introspection_endpoint: at('introspect'),
    revocation_endpoint: at('revoke'),
    end_session_endpoint: at('logout'),
    device_authorization_endpoint: at('device_authorization'),
    registration_endpoint: settings.allowClientRegistration ? at('register') : undefined,
    client_id_metadata_document_supported: settings.allowClientMetadataDocuments,

    scopes_supported: IDENTITY_SCOPES,
    claims_supported: CLAIMS,
    ui_locales_supported: LANGUAGE_TAGS,
    grant_types_supported: GRANT_TYPES,
    response_types_supported: ['code'],
    response_modes_supported: ['query', 'form_post'],
    prompt_values_supported: ['none', 'login', 'consent', 'select_account'],
    code_challenge_methods_supported: ['S256'],
    subject_types_supported: ['public'],
    id_token_signing_alg_values_supported: ID_TOKEN_ALGORITHMS,

    token_endpoint_auth_methods_supported: CLIENT_AUTHENTICATION_METHODS,
    token_endpoint_auth_signing_alg_values_supported: ASSERTION_ALGORITHMS,
    revocation_endpoint_auth_methods_supported: CLIENT_AUTHENTICATION_METHODS,
    revocation_endpoint_auth_signing_alg_values_supported: ASSERTION_ALGORITHMS,
    introspection_endpoint_auth_methods_supported: CLIENT_AUTHENTICATION_METHODS.filter(
      (method) => method !== 'none',
    ),
    introspection_endpoint_auth_signing_alg_values_supported: ASSERTION_ALGORITHMS,

    authorization_response_iss_parameter_supported: true,
    backchannel_logout_supported: true,
    backchannel_logout_session_supported: true,
    claims_parameter_supported: false,
    request_parameter_supported: false,
    // Left out, this one would count as true.
    request_uri_parameter_supported: false,
  };
}
