import fc from 'fast-check';
import pg from 'pg';
import type { Json } from '../../support/client.ts';
import { startOidcStandIn } from '../../support/oidc-stand-in.ts';
import { useSharedService } from '../../support/shared-service.ts';
import { arbitrariesOf, tally } from './command.ts';
import { authorization } from './commands/authorization.ts';
import { grants } from './commands/grants.ts';
import { imports } from './commands/import.ts';
import { ownAccount, resetPassword, signInByMagicLink } from './commands/own-account.ts';
import { scim } from './commands/scim.ts';
import { serviceAccounts } from './commands/service-accounts.ts';
import { arrive, sso } from './commands/sso.ts';
import { newPassword, users } from './commands/users.ts';
import { faultsOf, grantsIn } from './grants.ts';
import { waysForAnAdministrator } from './invariants.ts';
import { newEmployer, Staff, STAFF_COMMANDS } from './staff.ts';
import { abilitiesOf, ALL_ABILITIES } from './state.ts';
import { castArbitrary, newWorld, renew, type World } from './world.ts';

const COMMANDS = {
  ...authorization,
  ...users,
  ...ownAccount,
  ...sso,
  ...scim,
  ...imports,
  ...serviceAccounts,
  ...grants,
};

const SEED = Number(process.env.PROPERTY_SEED ?? 20_260_401);
/** Without it, the same few sequences run each time. */
const MINUTES = Number(process.env.MODEL_MINUTES ?? 0);
const SEQUENCES = 4;
const MOST_STEPS = 150;
/** It also ends the shrinking of a failure. */
const TIME_LIMIT_MS = (MINUTES || 4) * 60_000;

const service = useSharedService({ rateLimits: false });
let provider: Json;
/** One connection, since each step reads the database. */
let database: pg.Client;
beforeAll(async () => {
  database = new pg.Client(service.database.superuserUrl);
  await database.connect();
  provider = await startOidcStandIn();
});
afterAll(() => Promise.all([provider.stop(), database.end()]));

/** The rules are only as good as the model's reading of access, so the service must agree with it. */
async function expectSameDecisions({ state, hotel }: World) {
  const api = (await service.operator()).api.with({ 'x-tenant-id': hotel.id });
  for (const user of state.users.filter(({ status }) => status === 'active')) {
    const inputs = ALL_ABILITIES.map((ability) => {
      const [resource, action, department] = ability.split(/[: ]/);
      return { userId: user.id, resource, action, attributes: { department } };
    });
    const { decideMany } = await api.query(
      'query($inputs: [DecideInput!]!) { decideMany(inputs: $inputs) { allowed } }',
      { inputs },
    );
    expect(ALL_ABILITIES.filter((_, at) => decideMany[at].allowed)).toEqual(
      abilitiesOf(state, user),
    );
  }
}

async function expectAdministratorSignsIn(world: World) {
  const [{ user, method }] = waysForAnAdministrator(world, world.state);
  if (method === 'oidc') {
    // One whose address has changed since they were linked confirms the new identity first.
    const { code, error } = await arrive(world, user.email, ['deputies']);
    expect(code ? 'signed in' : error).toMatch(/^(signed in|link_required)$/);
  } else if (method === 'magic_link') {
    expect((await signInByMagicLink(world, user)).tokens).toBeTruthy();
  } else {
    const password = newPassword();
    await resetPassword(world, user, password);
    expect(
      await service.api.codeOf('login', { tenant: world.hotel.slug, email: user.email, password }),
    ).toBeUndefined();
  }
}

test(
  'no sequence of changes breaks a rule on who may do what to whom',
  async () => {
    const commands = fc.commands(arbitrariesOf(COMMANDS), { maxCommands: MOST_STEPS, size: 'max' });
    // A short run would miss some of the commands on grants, so each sequence ends with all of them.
    const ending = fc.tuple(...arbitrariesOf(grants));
    const property = fc.asyncProperty(
      castArbitrary,
      commands,
      ending,
      async (cast, steps, last) => {
        const world = await newWorld({ service, provider, database }, cast);
        await fc.asyncModelRun(() => ({ model: {}, real: world }), [...steps, ...last]);
        await expectSameDecisions(world);
        for (const grant of grantsIn(world)) expect(await faultsOf(world, grant)).toEqual([]);
        await expectAdministratorSignsIn(world);
      },
    );
    await fc.assert(property, {
      seed: SEED,
      unbiased: true,
      numRuns: MINUTES ? 1_000_000 : SEQUENCES,
      interruptAfterTimeLimit: TIME_LIMIT_MS,
    });

    // Commands that were all refused, or never came up, would have shown nothing.
    const counts = [...tally.values()];
    if (MINUTES) console.table(Object.fromEntries(tally));
    expect(counts.filter(({ done }) => done > 0).length).toBeGreaterThan(
      Object.keys(COMMANDS).length / 2,
    );
    expect(counts.filter(({ refused }) => refused > 0).length).toBeGreaterThan(
      Object.keys(COMMANDS).length / 3,
    );
  },
  TIME_LIMIT_MS + 60_000,
);

test(
  'a person has one account, nobody enters another’s, and a leaver is out',
  async () => {
    const names = Object.keys(STAFF_COMMANDS);
    const done = new Set<string>();
    const step = fc.noBias(fc.tuple(fc.constantFrom(...names), fc.nat(3)));
    let employer = await newEmployer(service, provider);
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 60, maxLength: 60 }),
      async (steps) => {
        if (MINUTES) {
          await renew(service);
          employer = await newEmployer(service, provider);
        }
        const staff = new Staff(employer);
        for (const [name, place] of steps)
          if ((await STAFF_COMMANDS[name](staff, staff.at(place))) !== false) done.add(name);
      },
    );
    await fc.assert(property, {
      seed: SEED,
      numRuns: MINUTES ? 1_000_000 : 3,
      endOnFailure: true,
      interruptAfterTimeLimit: TIME_LIMIT_MS,
    });
    expect([...done].sort()).toEqual(names.sort());
  },
  TIME_LIMIT_MS + 60_000,
);
