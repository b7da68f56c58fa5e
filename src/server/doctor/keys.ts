import type { Config } from '../../infra/config/variables.ts';
import type { Connections } from '../../infra/connections.ts';
import type { Keyring } from '../../infra/keys/keyring.ts';
import { createKeyring } from '../../infra/keys/keyrings.ts';
import { Secrets } from '../../infra/keys/secrets.ts';
import { createSigners, ensureSigningKeys } from '../../infra/keys/signers.ts';
import { Metrics } from '../../infra/telemetry/metrics.ts';
import { keysInUse, trySigning } from '../../modules/credentials/keys/stored-keys.ts';
import type { MaybeCheck } from './check.ts';

/** These need the database, which holds the sealed keys. */
export function keyChecks(
  config: Config,
  { database, keyring, tracer }: Connections,
): MaybeCheck[] {
  const tryAll = async (ring: Keyring): Promise<void> => {
    await Secrets.load(database, ring);
    await ensureSigningKeys(createSigners(database, ring), config.IAM_SIGNING_ALGORITHM);
    for (const key of await keysInUse(database)) await trySigning(ring, key);
  };
  return [
    {
      name: 'keys',
      async run() {
        await tryAll(keyring);
        // As for a new certificate authority.
        await keyring.unwrap(await keyring.wrap(Buffer.from('trial'), 'trial'), 'trial');
      },
      fix: config.IAM_KMS_KEY_RING
        ? 'Check that the ring of IAM_KMS_KEY_RING exists, and that the service account has roles/cloudkms.admin and roles/cloudkms.cryptoOperator on it.'
        : 'Set IAM_MASTER_KEY to the key that this database is sealed under. If that is lost, run: iam keys recover',
    },
    config.IAM_FALLBACK_MASTER_KEYS.length > 0 && {
      name: 'fallback master keys',
      isAdvice: true,
      async run() {
        const without = createKeyring(
          { ...config, IAM_FALLBACK_MASTER_KEYS: [] },
          new Metrics(),
          tracer,
        );
        await tryAll(without)
          .catch(() => Promise.reject(new Error('Some keys open only with one of them.')))
          .finally(() => without.close());
      },
      fix: 'Before you remove IAM_FALLBACK_MASTER_KEYS, run: iam keys rewrap',
    },
  ];
}
