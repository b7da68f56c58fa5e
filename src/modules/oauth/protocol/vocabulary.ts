export const DEVICE_CODE = 'urn:ietf:params:oauth:grant-type:device_code';

export const GRANT_TYPES = [
  'authorization_code',
  'refresh_token',
  'client_credentials',
  DEVICE_CODE,
] as const;
export type GrantType = (typeof GRANT_TYPES)[number];

/** The scopes that ask for claims about the user, or for a refresh token. They belong to no API. */
export const IDENTITY_SCOPES: readonly string[] = [
  'openid',
  'profile',
  'email',
  'phone',
  'groups',
  'roles',
  'offline_access',
];

export const ID_TOKEN_ALGORITHMS = ['RS256'] as const;

export const CLIENT_AUTHENTICATION_METHODS = [
  'client_secret_basic',
  'client_secret_post',
  'private_key_jwt',
  'none',
] as const;

/** What a client may sign its `private_key_jwt` assertions with. */
export const ASSERTION_ALGORITHMS = [
  ...['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`)),
  'EdDSA',
  'Ed25519',
];
