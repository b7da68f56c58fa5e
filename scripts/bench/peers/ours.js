import { copyTemplate } from '../../../test/support/databases.ts';
import { Service } from '../../../test/support/service.ts';
import { expectAnswer, graphql, inTurns, runLoad } from './load.js';
import { DEFAULT_COST, idOf, seed } from './seed.js';
import { usageOf } from './usage.js';

export const ME = '{ me { id email displayName } }';
const REFRESH = `mutation($input: RefreshSessionInput!) {
  refreshSession(input: $input) { tokens { accessToken refreshToken } error { code } } }`;
const LOGIN = `mutation($input: LoginInput!) {
  login(input: $input) { tokens { accessToken } error { code retryAfterSeconds } } }`;
const ENTITIES = `query($references: [_Any!]!) {
  _entities(representations: $references) { ... on User { id displayName } } }`;

const KEYS = 50;
/** Above what the load reaches. */
const REQUESTS_A_MINUTE = 1_000_000;

const serverOf = ({ url, process }) => ({ url, ...usageOf(process.child.pid) });

/** Starts `iam serve` with its default settings but for rate limits. Each work is `[server, step]`. */
export async function startOurs(size, running) {
  const database = await copyTemplate();
  const people = await seed(database, size);
  const service = new Service();
  running.push(service);
  await service.start(
    {
      IAM_RATE_LIMITS: 'off',
      IAM_LOG_LEVEL: 'info',
      IAM_ARGON2_MEMORY_KIB: String(DEFAULT_COST.memoryCost),
      IAM_ARGON2_PASSES: String(DEFAULT_COST.timeCost),
    },
    database,
  );
  const server = serverOf(service);
  const work = (step, among = people, at = server) => {
    const withPerson = inTurns(among);
    return [at, (send) => withPerson((person) => step(send, person))];
  };
  const askWho = async (send, { id, accessToken }) => {
    const { body } = await send(graphql(ME, undefined, accessToken));
    expectAnswer(body.data?.me?.id === id, body);
  };
  const login = async (send, person) =>
    (await send(graphql(LOGIN, { input: person.login }))).body.data.login;

  const refresh = work(async (send, person) => {
    const { refreshToken } = person;
    const { body } = await send(graphql(REFRESH, { input: { refreshToken } }));
    const tokens = body.data?.refreshSession.tokens;
    expectAnswer(tokens && tokens.refreshToken !== refreshToken, body);
    Object.assign(person, tokens);
  });

  return {
    service,
    work,
    refresh,
    /** Access tokens last 15 minutes. */
    renewTokens: () => runLoad(server, { connections: 16, count: people.length }, refresh[1]),
    me: work(askWho),
    /** On a second replica, which has rate limits on and counts against the tier's request rate. */
    async meWithLimits() {
      await service.sql('UPDATE platform.tiers SET requests_per_minute = $1', [REQUESTS_A_MINUTE]);
      const replica = await service.replica({ IAM_RATE_LIMITS: 'on' });
      return { replica, work: work(askWho, people, serverOf(replica)) };
    },
    /** Renames another tenant each second, until the function that it returns is called. */
    keepChangingTenants() {
      let changes = 0;
      const rename = () =>
        service.sql(`UPDATE platform.tenants SET name = name || '.' WHERE id = $1`, [
          people[changes++ % people.length].token.tenantId,
        ]);
      const timer = setInterval(rename, 1000);
      return () => clearInterval(timer);
    },
    async meByKey() {
      const keys = [];
      for (const person of people.slice(0, KEYS)) {
        const { accessToken } = await service.api.login(person.login);
        const input = { scopes: ['colleague:read'] };
        const { secret } = await service.api
          .as(accessToken)
          .mutate('createApiKey', input, 'secret');
        await service.api.as(secret).query(ME);
        keys.push({ id: person.id, accessToken: secret });
      }
      return work(askWho, keys);
    },
    signIn: work(async (send, person) => {
      const answer = await login(send, person);
      expectAnswer(answer.tokens, answer);
    }),
    /** Counts into `tally`. A client that is refused comes back at once, as a flood would. */
    flood: (tally) =>
      work(async (send, person) => {
        const { tokens, error } = await login(send, person);
        const isRefused = error?.code === 'RATE_LIMITED' && error.retryAfterSeconds > 0;
        expectAnswer(tokens ?? isRefused, error);
        tally[isRefused ? 'refused' : 'admitted']++;
      }),
    /** For a service with one tenant. */
    entities: (count) =>
      work(async (send, { accessToken }) => {
        const first = 1 + Math.floor(Math.random() * (size.users - count * 7));
        const references = Array.from({ length: count }, (_, index) => ({
          __typename: 'User',
          id: idOf('usr', first + index * 7),
        }));
        const { body } = await send(graphql(ENTITIES, { references }, accessToken));
        const found = body.data?._entities;
        expectAnswer(
          references.every(({ id }, index) => found?.[index]?.id === id),
          body,
        );
      }),
  };
}
