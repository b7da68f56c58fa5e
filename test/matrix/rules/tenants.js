import { admins, ALLOWED, HIDDEN, operators, outcomes } from '../outcomes.js';

const members = outcomes(ALLOWED, ALLOWED, HIDDEN);

export default {
  'Query.tenant': { args: ({ hotel }) => ({ id: hotel.id }), expect: members },
  'Query.tenants': { expect: operators },
  'Entity.Tenant': { id: ({ hotel }) => hotel.id, expect: members },
  'Query.storageOptions': { expect: operators },
  'Query.services': { expect: operators },
  'Query.tiers': { expect: operators },
  Tenant: [
    'id',
    'slug',
    'name',
    'status',
    'storageMode',
    'region',
    'tier',
    'features',
    'purgeAfter',
    'createdAt',
    'version',
  ],
  'Tenant.quotas': { id: ({ hotel }) => hotel.id, expect: admins(HIDDEN) },
  ...Object.fromEntries(
    ['cluster', 'health', 'migrations', 'provisioningSteps', 'lastMove'].map((field) => [
      `Tenant.${field}`,
      { id: ({ hotel }) => hotel.id, expect: { ...operators, outsider: HIDDEN } },
    ]),
  ),
  ...Object.fromEntries(
    [
      'retryProvisioning',
      'updateTenant',
      'suspendTenant',
      'activateTenant',
      'archiveTenant',
      'deleteTenant',
    ].map((name) => [
      `Mutation.${name}`,
      { input: ({ hotel }) => ({ id: hotel.id }), expect: operators },
    ]),
  ),
  'Mutation.moveTenant': {
    input: ({ hotel }) => ({ id: hotel.id, storageMode: 'SCHEMA' }),
    expect: operators,
  },
  'Mutation.saveTier': { input: () => ({ name: 'STANDARD', users: null }), expect: operators },
  'Mutation.registerService': {
    input: () => ({ name: 'own', url: 'http://127.0.0.1:1' }),
    expect: operators,
  },
  'Mutation.removeService': { input: () => ({ name: 'own' }), expect: operators },
  StorageOptions: ['modes', 'clusters'],
  Cluster: ['name', 'region'],
  TenantHealth: [
    'healthy',
    'reachable',
    'latencyMs',
    'lastMigration',
    'pendingMigrations',
    'writesPaused',
    'error',
  ],
  MigrationRun: [
    'id',
    'layer',
    'name',
    'direction',
    'checksum',
    'status',
    'progress',
    'error',
    'recordedAt',
  ],
  ProvisioningStep: ['name', 'status', 'version', 'attempts', 'error', 'startedAt', 'finishedAt'],
  RegisteredService: ['name', 'url', 'required', 'version', 'databaseRole', 'features'],
  Tier: ['name', 'users', 'apiKeys', 'devices', 'applications', 'requestsPerMinute'],
  Quota: ['resource', 'used', 'limit'],
  TenantMove: ['id', 'storageMode', 'cluster', 'step', 'error', 'startedAt', 'finishedAt'],
  'Mutation.createTenant': {
    input: () => ({ slug: 'new', name: 'New', adminEmail: 'new@example.com' }),
    expect: operators,
  },
};
