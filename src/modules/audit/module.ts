import type { Core } from '../../core/core.ts';
import type { Module } from '../../core/module.ts';
import { KeyRotation } from '../../infra/keys/key-rotation.ts';
import { TokenSigner } from '../../infra/keys/token-signer.ts';
import { inEachStore } from '../../infra/stores/each-store.ts';
import { auditStorageOf } from '../../infra/write-once/audit-storage.ts';
import { AuditLog } from './insights/audit-log.ts';
import { insightResolvers } from './insights/resolvers.ts';
import { busChannel } from './outbox/bus-channel.ts';
import { Relay } from './outbox/relay.ts';
import { outboxRetention } from './outbox/retention.ts';
import { Chainer } from './trail/chainer.ts';
import * as trailEvents from './trail/events.ts';
import { Restores } from './trail/restores.ts';
import { Roots } from './trail/roots.ts';
import { AuditUpkeep } from './trail/upkeep.ts';
import { AuditVerifier } from './trail/verifier.ts';
import { EventList } from './webhooks/event-list.ts';
import * as webhookEvents from './webhooks/events.ts';
import { webhookResolvers } from './webhooks/resolvers.ts';
import { webhookChannel } from './webhooks/webhook-channel.ts';
import { Webhooks } from './webhooks/webhooks.ts';

export interface AuditExports {
  chainer: Chainer;
  auditVerifier: AuditVerifier;
  auditUpkeep: AuditUpkeep;
  restores: Restores;
  rootKeyRotation: KeyRotation;
}

/** The audit trail, and the events that leave the service. */
export function auditModule(core: Core): Module<AuditExports> {
  const { catalogue, config, database, keyring, publisher } = core;

  const channels = [webhookChannel(core), ...(publisher ? [busChannel(publisher)] : [])];
  const relay = new Relay(core, config.IAM_PUBLIC_URL, channels);
  const chainer = new Chainer({ ...core, relay });

  const rootSigner = new TokenSigner('audit-root', database, keyring);
  const storage = auditStorageOf(config);
  const roots = new Roots(storage, rootSigner);
  const auditVerifier = new AuditVerifier({ ...core, roots, storage });
  const auditUpkeep = new AuditUpkeep({ ...core, chainer, roots, storage });
  const restores = new Restores({ database, chainer, roots, auditVerifier, auditUpkeep });
  const rootKeyRotation = new KeyRotation({ ...core, signer: rootSigner });

  const services = {
    ...core,
    eventList: new EventList(database, catalogue, config.IAM_PUBLIC_URL),
    webhooks: new Webhooks({ ...core, chainer }),
    auditLog: new AuditLog({ database, auditVerifier }),
  };

  return {
    name: 'audit',
    exports: { chainer, auditVerifier, auditUpkeep, restores, rootKeyRotation },
    resolvers: [webhookResolvers(services), insightResolvers(services)],
    events: [trailEvents, webhookEvents],
    names: [
      {
        idPrefix: 'whk',
        noun: 'webhook',
        seenWith: 'webhook:manage',
        namesOf: services.webhooks.names,
      },
    ],
    retention: [outboxRetention(config)],
    jobs: [
      {
        name: 'audit.anchor',
        cron: '5 0 * * *',
        description: 'Signs the [audit root](../audit.md#signed-roots).',
        command: 'iam audit anchor',
        run: () => auditUpkeep.anchor(),
      },
      {
        name: 'audit.maintain',
        cron: '35 0 * * *',
        description:
          'Makes and archives audit partitions, if the server has `IAM_ADMIN_DATABASE_URL`.',
        command: 'iam audit maintain',
        async run() {
          if (!config.IAM_ADMIN_DATABASE_URL) return;
          const outcomes = await inEachStore(database.clusters, ({ store }) =>
            auditUpkeep.maintain(store),
          );
          if (outcomes.some(({ error, result }) => error ?? result?.failure))
            throw new Error('A store was not maintained.');
        },
      },
    ],
    onServe: () => chainer.serve(),
  };
}
