import { Option, type Command } from 'commander';
import { DAY, hasPassed } from '../../base/clock.ts';
import type { SigningKey } from '../../generated/prisma/client.ts';
import { loadConfig } from '../../infra/config/load.ts';
import {
  DEFAULT_LEAD_SECONDS,
  KEYS_MAX_AGE_SECONDS,
  SIGNING_ALGORITHMS,
  type SigningAlgorithm,
} from '../../infra/keys/keyring.ts';
import { TOKEN_PURPOSES, type TokenPurpose } from '../../infra/keys/purposes.ts';
import type { App } from '../../server/app.ts';
import {
  environmentFor,
  onApp,
  printResult,
  wholeNumber,
  withCommonOptions,
  type CommonOptions,
} from '../common.ts';

interface KeyOptions extends CommonOptions {
  purpose: TokenPurpose;
}

interface RotateOptions extends KeyOptions {
  algorithm?: SigningAlgorithm;
  in: number;
  revoke?: boolean;
}

export function keysCommand(program: Command): void {
  const keys = program.command('keys').description('the keys that sign tokens and seal secrets');
  const purpose = new Option('--purpose <name>', 'of which tokens')
    .choices(TOKEN_PURPOSES)
    .default('access');

  withCommonOptions(keys.command('list'))
    .description('list the published keys, newest first')
    .addOption(purpose)
    .action(onApp(printKeys));

  withCommonOptions(keys.command('rotate'))
    .description('publish a new key, which starts to sign later')
    .addOption(purpose)
    .addOption(
      new Option('--algorithm <name>', 'by default that of the newest key').choices(
        SIGNING_ALGORITHMS,
      ),
    )
    .option(
      '--in <seconds>',
      'how long verifiers get to fetch the key',
      wholeNumber(KEYS_MAX_AGE_SECONDS, 30 * DAY),
      DEFAULT_LEAD_SECONDS,
    )
    .option('--revoke', 'withdraw the old keys as soon as the new one signs, for a stolen key')
    .action(
      onApp(async (app, options: RotateOptions) => {
        const { algorithm, in: leadSeconds, revoke } = options;
        await app.credentials.keyRotations[options.purpose].rotate({
          algorithm,
          leadSeconds,
          oldKeys: revoke ? 'revoke' : undefined,
        });
        await printKeys(app, options);
      }),
    );

  withCommonOptions(keys.command('rewrap'))
    .description('wrap all stored keys under the current master key or Cloud KMS key')
    .action(onApp(rewrap));

  withCommonOptions(keys.command('recover'))
    .description('show what a lost master key or Cloud KMS key takes with it')
    .option('--apply', 'replace or remove all that, which cannot be undone')
    .action(recover);
}

async function rewrap({ core, audit }: App, options: CommonOptions): Promise<void> {
  const { rewrapAll } = await import('../../modules/credentials/keys/rewrap.ts');
  const result = await rewrapAll(core.database, core.keyring);
  // No other command moves the signing of roots into Cloud KMS.
  await audit.rootKeyRotation.rotate({ leadSeconds: 0, oldKeys: 'keep' });
  printResult(
    options,
    result,
    `Wrapped anew: ${result.rewrapped.join(', ')}, and ${result.keys} signing keys.`,
  );
}

async function recover(options: CommonOptions & { apply?: boolean }): Promise<void> {
  const { apply: applied = false } = options;
  const config = loadConfig(await environmentFor(options));
  const { recoverKeys } = await import('../../server/key-recovery/recovery.ts');
  const damage = await recoverKeys(config, applied);
  const listed = (what: string, ids: string[]): string[] =>
    ids.length > 0 ? [`${what}: ${ids.join(', ')}`] : [];
  const lines = [
    ...(damage.secrets ? ['The pepper and the data key are lost.'] : []),
    ...listed('Lost signing keys', damage.signingKeys),
    ...damage.tenants.flatMap(({ tenantId, userIds, webhookIds, connectionIds, authorityIds }) => [
      ...(userIds.length > 0
        ? [`${tenantId}: users who lose an authenticator app or recovery codes: ${userIds.length}`]
        : []),
      ...listed(`${tenantId}: webhooks that need a new secret`, webhookIds),
      ...listed(
        `${tenantId}: SSO connections that need a new secret or certificate`,
        connectionIds,
      ),
      ...listed(`${tenantId}: lost certificate authorities`, authorityIds),
    ]),
    ...listed('Unfinished tenants to delete and create again', damage.unfinishedTenantIds),
    applied
      ? 'Recovered. Start the replicas. Whoever lost their only second factor needs resetFactors, or: iam reset-factors'
      : 'Nothing was changed. If the key cannot be found, back up and run: iam keys recover --apply',
  ];
  printResult(options, { applied, ...damage }, lines.join('\n'));
}

async function printKeys(
  { credentials: { keyRotations } }: App,
  options: KeyOptions,
): Promise<void> {
  const published = await keyRotations[options.purpose].published();
  const current = published.find(({ signsFrom }) => hasPassed(signsFrom));
  const stateOf = (key: SigningKey): string => {
    if (key === current) return 'signing';
    return hasPassed(key.signsFrom) ? 'retired' : 'waiting';
  };
  const keys = published.map((key) => {
    const { id, algorithm, signsFrom, publishedUntil } = key;
    return { id, algorithm, state: stateOf(key), signsFrom, publishedUntil };
  });
  const lines = keys.map(({ id, algorithm, state, signsFrom, publishedUntil }) =>
    [
      id,
      algorithm,
      state,
      state === 'waiting' && `signs from ${signsFrom.toISOString()}`,
      publishedUntil && `published until ${publishedUntil.toISOString()}`,
    ]
      .filter(Boolean)
      .join('  '),
  );
  printResult(options, { keys }, lines.join('\n'));
}
