import type { Core } from '../../core/core.ts';
import { ago, type Module } from '../../core/module.ts';
import { namesFrom } from '../../core/names.ts';
import { KeyRotation } from '../../infra/keys/key-rotation.ts';
import type { TokenPurpose } from '../../infra/keys/purposes.ts';
import type { IdentityExports } from '../identity/module.ts';
import { API_KEYS, ApiKeys } from './api-keys/api-keys.ts';
import * as apiKeyEvents from './api-keys/events.ts';
import { KeyChecker } from './api-keys/key-checker.ts';
import { apiKeyResolvers } from './api-keys/resolvers.ts';
import { DEVICES } from './devices/device-records.ts';
import { DeviceRegistration } from './devices/device-registration.ts';
import { Devices } from './devices/devices.ts';
import * as deviceEvents from './devices/events.ts';
import { deviceResolvers } from './devices/resolvers.ts';
import { CodeGuard } from './factors/code-guard.ts';
import { Enrollment } from './factors/enrollment.ts';
import * as factorEvents from './factors/events.ts';
import { Factors } from './factors/factors.ts';
import { MfaPolicy } from './factors/mfa-policy.ts';
import { Passkeys } from './factors/passkeys.ts';
import { RecoveryCodes } from './factors/recovery-codes.ts';
import { relyingPartyOf } from './factors/relying-party.ts';
import { factorResolvers } from './factors/resolvers.ts';
import { Totp } from './factors/totp.ts';
import { FACTOR_WAYS_IN } from './factors/ways-in.ts';
import { InternalTokens } from './internal-tokens/internal-tokens.ts';
import { internalTokenOperations } from './internal-tokens/operations.ts';
import { internalTokenResolvers } from './internal-tokens/resolvers.ts';
import { internalTokenRoutes } from './internal-tokens/routes.ts';
import * as keyEvents from './keys/events.ts';
import { CertificateAuthorities } from './offline/authorities.ts';
import { OfflineBindings } from './offline/bindings.ts';
import { OfflineBundles } from './offline/bundles.ts';
import * as offlineEvents from './offline/events.ts';
import { offlineResolvers } from './offline/resolvers.ts';
import { RevocationLists } from './offline/revocation-lists.ts';
import { offlineRoutes } from './offline/routes.ts';

export interface CredentialsExports {
  totp: Totp;
  passkeys: Passkeys;
  recoveryCodes: RecoveryCodes;
  codeGuard: CodeGuard;
  mfaPolicy: MfaPolicy;
  enrollment: Enrollment;
  factors: Factors;
  keyChecker: KeyChecker;
  internalTokens: InternalTokens;
  keyRotations: Record<TokenPurpose, KeyRotation>;
}

/** What a user holds besides a password: second factors, API keys, devices and their certificates. */
export function credentialsModule(
  core: Core,
  identity: IdentityExports,
): Module<CredentialsExports> {
  const { config, counters, internalSigner, mode } = core;
  const base = { ...core, ...identity };
  const kinds = {
    totp: new Totp(base, config.IAM_TOTP_ALGORITHM),
    passkeys: new Passkeys(base, relyingPartyOf(config)),
    recoveryCodes: new RecoveryCodes(base),
    codeGuard: new CodeGuard(counters),
    mfaPolicy: new MfaPolicy({ bindsOperators: !mode.development }),
  };
  const enrollment = new Enrollment({ ...base, ...kinds });
  const keyRotations = {
    access: new KeyRotation(core),
    internal: new KeyRotation({ ...core, signer: internalSigner }),
    application: new KeyRotation({ ...core, signer: core.applicationSigner }),
    'id-token': new KeyRotation({ ...core, signer: core.idTokenSigner }),
  };
  const exports = {
    ...kinds,
    enrollment,
    factors: new Factors({ ...base, ...kinds }),
    keyChecker: new KeyChecker(base),
    internalTokens: new InternalTokens(base),
    keyRotations,
  };

  const authorities = new CertificateAuthorities(base);
  const revocationLists = new RevocationLists({ ...base, authorities });
  const offlineBundles = new OfflineBundles({ ...base, authorities, revocationLists });
  const services = {
    ...base,
    ...exports,
    apiKeys: new ApiKeys(base),
    devices: new Devices(base),
    deviceRegistration: new DeviceRegistration(base),
    authorities,
    revocationLists,
    offlineBundles,
    offlineBindings: new OfflineBindings({ ...base, authorities, offlineBundles }),
  };

  return {
    name: 'credentials',
    exports,
    resolvers: [
      factorResolvers(services),
      apiKeyResolvers(services),
      deviceResolvers(services),
      offlineResolvers(services),
      internalTokenResolvers(services),
    ],
    routes: [
      (scope) => internalTokenRoutes(scope, services),
      (scope) => offlineRoutes(scope, services),
    ],
    operations: internalTokenOperations(services),
    events: [apiKeyEvents, deviceEvents, factorEvents, keyEvents, offlineEvents],
    names: [
      {
        idPrefix: 'key',
        noun: 'API key',
        seenWith: 'api_key:read',
        namesOf: namesFrom(
          services.apiKeys.find.visibleById,
          (key) => key.description ?? key.prefix,
        ),
      },
      {
        idPrefix: 'dev',
        noun: 'device',
        seenWith: 'device:read',
        namesOf: namesFrom(services.devices.find.visibleById, (device) => device.displayName),
      },
    ],
    waysIn: [API_KEYS, ...FACTOR_WAYS_IN, DEVICES],
    retention: [
      {
        table: 'devices',
        expired: `revoked_at < ${ago('1 year')}`,
        data: 'Devices',
        kept: '1 year after they are revoked',
      },
      {
        table: 'api_keys',
        expired: `least(revoked_at, expires_at) < ${ago('7 years')}`,
        data: 'API keys',
        kept: '7 years after they are revoked or expire',
      },
      {
        table: 'mfa_factors',
        expired: `enrolled_at IS NULL AND created_at < ${ago('1 hour')}`,
        data: 'Second factors that were never confirmed',
        kept: '1 hour',
      },
      {
        table: 'device_offline_bindings',
        expired: 'not_after < now()',
        data: 'Offline certificates',
        kept: 'Until they expire',
      },
    ],
    jobs: [
      {
        name: 'keys.rotate',
        cron: '5 10 * * *',
        description: 'Rotates the signing keys that are due.',
        command: 'iam keys rotate',
        async run() {
          const days = config.IAM_KEY_ROTATION_DAYS;
          if (days === 0) return;
          for (const rotation of Object.values(keyRotations))
            await rotation.rotateIfOlderThan(days);
        },
      },
    ],
  };
}
