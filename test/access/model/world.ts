// One tenant for one run, and all that the test has come to know of it.
import fc from 'fast-check';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type pg from 'pg';
import { is, publish, rule } from '../../support/access.ts';
import type { Client, Json } from '../../support/client.ts';
import { refreshTimes } from '../../support/journal.ts';
import { createApplication, isAccepted, serviceToken } from '../../support/oauth.ts';
import { claimsOf, PASSWORD, type Service } from '../../support/service.ts';
import { ssoHotel } from '../../support/sso.ts';
import {
  approveDevice,
  authorize,
  DELEGABLE,
  registerApplications,
  type Application,
} from './grants.ts';
import { BUSINESS, DEPARTMENTS, MANAGING, readState, userIn, type State } from './state.ts';

/** Something that lets its holder act as a user. */
export interface Credential {
  userId: string;
  kind: 'session' | 'grant' | 'key' | 'password' | 'link';
  works(): Promise<boolean>;
  /** Why it must never work again. */
  ended?: string;
}

export interface Caller extends Credential {
  api: Client;
  scopes?: string[];
  /** The sign-in is two days old. */
  isStale?: boolean;
  /** Of a person's session, or a grant. */
  tokens?: Json;
}

export const OWN_DEPARTMENT = {
  attribute: 'attributes.department',
  operator: 'equals',
  valueFrom: 'user.department',
};

/** Three clerks, each with some permissions, and with or without the role that reads records. */
export const castArbitrary = fc.array(
  fc.record({
    managing: fc.shuffledSubarray(MANAGING, { minLength: 3, maxLength: 7 }),
    business: fc.subarray(BUSINESS, { maxLength: 1 }),
    department: fc.constantFrom('Housekeeping', 'Housekeeping', 'Spa'),
    readsRecords: fc.boolean(),
  }),
  { minLength: 3, maxLength: 3 },
);
type Cast = typeof castArbitrary extends fc.Arbitrary<infer Value> ? Value : never;

interface Surroundings {
  service: Service;
  provider: Json;
  database: pg.Client;
}

export class World {
  database: pg.Client;
  service: Service;
  provider: Json;
  hotel: Json;
  connection: Json;
  state: State;
  applications: Application[];
  credentials: Credential[] = [];
  /** By user id: who chose the password, if that was neither the user nor an administrator. */
  inOtherHands = new Map<string, string>();
  /** By user id: who sent the latest invitation, and everyone who has changed what it gives. */
  senders = new Map<string, string>();
  givers = new Map<string, Set<string>>();

  constructor({ service, provider, database }: Surroundings) {
    this.database = database;
    this.service = service;
    this.provider = provider;
  }

  async read() {
    return (this.state = await readState(this.database, this.hotel.id));
  }

  /** Those whose credential should work now. */
  get callers() {
    return this.credentials.filter(
      (credential): credential is Caller =>
        'api' in credential &&
        !credential.ended &&
        userIn(this.state, credential.userId)?.status === 'active',
    );
  }

  get people() {
    return this.state.users.filter(
      ({ status, type }) => status !== 'anonymized' && type !== 'service',
    );
  }

  get services() {
    return this.state.users.filter(({ type }) => type === 'service');
  }

  keepServiceToken(userId: string, token: string) {
    return this.#keep({ userId, kind: 'session' }, token);
  }

  async keepSession(tokens: Json, isStale = false) {
    const { accessToken } = tokens;
    const { sub: userId, sid } = claimsOf(accessToken);
    if (isStale) {
      await this.service.sql(
        `UPDATE iam.sessions SET authenticated_at = now() - interval '2 days' WHERE id = $1`,
        [sid],
      );
    }
    return this.#keep({ userId, kind: 'session', isStale, tokens }, accessToken);
  }

  keepKey(userId: string, scopes: string[], secret: string) {
    return this.#keep({ userId, kind: 'key', scopes }, secret);
  }

  keepPassword(userId: string, password: string) {
    const works = async () => {
      const email = userIn(this.state, userId)?.email ?? 'gone@example.com';
      return !(await this.service.api.codeOf('login', {
        tenant: this.hotel.slug,
        email,
        password,
      }));
    };
    this.credentials.push({ userId, kind: 'password', works });
  }

  /** Notes that these of the user's credentials are over. The next check tries them. */
  end(userId: string, why: string, kinds?: Credential['kind'][]) {
    for (const credential of this.credentials) {
      // Whatever ends all of a user's sessions ends those of their applications.
      const kind = credential.kind === 'grant' ? 'session' : credential.kind;
      if (credential.userId === userId && (kinds?.includes(kind) ?? true)) credential.ended ??= why;
    }
  }

  /** Call when the owner of the address has come, or a directory for them. */
  ownerArrived(userId: string) {
    if (this.inOtherHands.delete(userId)) this.end(userId, 'the owner of the address arrived');
  }

  #keep(facts: Omit<Caller, 'api' | 'works'>, secret: string) {
    const api = this.service.api.as(secret);
    const caller = { ...facts, api, works: () => isAccepted(this.service, secret) };
    this.credentials.push(caller);
    return caller;
  }
}

export async function newWorld(surroundings: Surroundings, cast: Cast) {
  const { service, provider } = surroundings;
  await renew(service);
  const world = new World(surroundings);
  const hotel = (world.hotel = await ssoHotel(service));
  const { make, api } = hotel;
  const roles = {
    payroll: await make.role(['payroll:read'], 'payroll'),
    records: await make.role([], 'records'),
    trainee: await make.role([], 'trainee'),
    almighty: await make.role(['*:*'], 'almighty'),
  };
  await publish(
    api,
    rule('ALLOW', 'records', 'record:read', { condition: OWN_DEPARTMENT }),
    rule('DENY', 'trainee', 'payroll:read'),
  );
  const groupOf = async (roleId: string, input = {}) => {
    const id = await make.group(input);
    await make.assign(id, roleId);
    return id;
  };
  await groupOf(roles.records);
  await groupOf(roles.payroll, {
    rule: { ...is('department', 'Housekeeping'), operator: 'notEquals' },
  });
  const deputies = await groupOf(roles.almighty);
  world.connection = await hotel.connect({
    ...provider.settings(),
    accessRules: [
      { claim: 'groups', value: 'trainees', roleId: roles.trainee },
      { claim: 'groups', value: 'deputies', groupId: deputies },
    ],
  });

  world.applications = await registerApplications(world);
  const equip = async (person: Json, scopes: string[]) => {
    world.keepPassword(person.id, PASSWORD);
    const recent = await world.keepSession(person.tokens);
    const old = await world.keepSession((await service.signIn(person)).tokens, true);
    if (person === hotel.admin) await approveDevice(world, recent, DELEGABLE.slice(2, -1));
    else await authorize(world, old, world.applications[0], DELEGABLE.slice(1));
    const { secret } = await person.api.mutate('createApiKey', { scopes }, 'secret');
    world.keepKey(person.id, scopes, secret);
  };
  const hire = (department: string) =>
    service.createUser(hotel, 'STAFF', { email: hotel.newEmail(), profile: { department } });
  await equip(hotel.admin, ['scim', 'user:update']);
  await api.mutate('addGroupMembers', { groupId: deputies, userIds: [(await hire('Spa')).id] });
  for (const { managing, business, department, readsRecords } of cast) {
    const clerk = await hire(department);
    await make.grant(clerk.id, [...managing, ...business]);
    if (readsRecords) await make.assign(clerk.id, roles.records);
    await equip(clerk, managing);
  }
  for (const permissions of [cast[0].managing, ['user:read'], ['*:*']]) {
    const robot = await createApplication(api, { type: 'SERVICE' });
    await make.grant(robot.id, permissions);
    world.keepServiceToken(robot.id, await serviceToken(service, hotel, robot));
  }
  for (const department of DEPARTMENTS) await hire(department);
  await world.read();
  return world;
}

/** A long run outlasts the operator's token and sign-in, and would pile up mail. */
export async function renew(service: Service) {
  const operator = await service.operator();
  await refreshTimes(service.api, operator, 1);
  operator.api = service.api.as(operator.tokens.accessToken);
  await service.sql('UPDATE iam.sessions SET authenticated_at = now() WHERE id = $1', [
    operator.tokens.sessionId,
  ]);
  const folder = service.env.IAM_MAIL_DIRECTORY;
  for (const mail of readdirSync(folder)) rmSync(join(folder, mail));
}
