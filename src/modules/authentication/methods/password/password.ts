import { normaliseEmail, standInOf, type Email } from '../../../../base/email.ts';
import type { Origin } from '../../../../base/origin.ts';
import type { Proof } from '../../../../core/proof.ts';
import type { Settings } from '../../../../core/settings/settings.ts';
import type { LoginInput } from '../../../../generated/graphql.ts';
import { Prisma, type Credential, type User } from '../../../../generated/prisma/client.ts';
import type { Database } from '../../../../infra/db/database.ts';
import { defineLookup } from '../../../../infra/db/routine.ts';
import type { TenantRegistry } from '../../../../infra/db/tenant-registry.ts';
import type { Hasher } from '../../../../infra/hashing/hasher.ts';
import type { Lockout } from '../../../identity/accounts/lockout.ts';
import { matchesPassword, type Passwords } from '../../../identity/accounts/passwords.ts';
import { noteFailure } from '../../sign-in/failures.ts';
import { requireOffered } from '../../sign-in/method-policy.ts';
import { invalidCredentials } from '../../sign-in/sign-in.ts';
import { FloodGate, holdRefusal } from './flood-gate.ts';

const method = 'password';

/** A row that does not exist comes with every field null. */
const findPassword = defineLookup<{ account: User; credential: Credential; overrides: unknown }>(
  'iam_find_password',
  'text',
  {
    account: Prisma.UserScalarFieldEnum,
    credential: Prisma.CredentialScalarFieldEnum,
    overrides: 'value',
  },
);

interface Dependencies {
  database: Database;
  registry: TenantRegistry;
  settings: Settings;
  passwords: Passwords;
  lockout: Lockout;
  hasher: Hasher;
}

interface Account {
  user?: User;
  credential?: Credential;
}

/** An unknown account goes through the same queries and the same hash as a known one. */
export class PasswordMethod {
  readonly #deps: Dependencies;
  readonly #gate: FloodGate;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#gate = new FloodGate(deps.hasher);
  }

  prove(input: LoginInput, origin: Origin): Promise<Proof> {
    return this.#check(input, origin).catch(holdRefusal);
  }

  async #check(input: LoginInput, origin: Origin): Promise<Proof> {
    const { database, registry, lockout, passwords } = this.#deps;
    const tenant = await registry.findServing(input.tenant);
    const email = normaliseEmail(input.email) ?? standInOf(input.email);
    // Unknown tenants count as one, or each made-up name would get a share of the hashing queue.
    const owner = { tenant: tenant?.id ?? '', account: email ?? '' };
    const { user, credential } = await this.#gate.approach<Account>(owner, () =>
      tenant && email ? this.#find(tenant.id, email) : Promise.resolve({}),
    );

    const guess = {
      tenant: tenant?.id ?? input.tenant,
      email: email ?? input.email,
      user,
      origin,
      owner,
      knownClient: lockout.recognise(user, input.recognition),
    };
    const right = await lockout.attempt(guess, (hashing) =>
      matchesPassword(hashing, credential, input.password),
    );
    if (!right || !user || !credential) {
      if (tenant)
        await noteFailure(database, { tenantId: tenant.id, userId: user?.id, method, origin });
      throw invalidCredentials();
    }
    await passwords.rehashIfOutdated(credential, input.password);
    return { user: await passwords.screen(user, credential, input.password), method, amr: ['pwd'] };
  }

  async #find(tenantId: string, email: Email): Promise<Account> {
    const { database, settings } = this.#deps;
    const found = await database.lookUp(tenantId, findPassword, email);
    // Refused before the password is looked at, so that the answer does not say if it was right.
    requireOffered(settings.from(found?.overrides), method);
    return {
      user: found?.account.id ? found.account : undefined,
      credential: found?.credential.id ? found.credential : undefined,
    };
  }
}
