import { DAY, secondsFromNow } from '../../../base/clock.ts';
import { invalidToken } from '../../../base/errors.ts';
import { newId, parseId } from '../../../base/ids.ts';
import { newToken, sha256 } from '../../../base/tokens.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import { record } from '../../../core/record.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import type { SsoFinding, SsoTest, TestSsoConnectionInput } from '../../../generated/graphql.ts';
import type { SsoTest as StoredTest } from '../../../generated/prisma/client.ts';
import type { Config } from '../../../infra/config/variables.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { withParameters, type Redirects } from '../sign-in-codes/redirects.ts';
import { urlOf } from './addresses.ts';
import { ATTEMPT_SECONDS, type Purpose } from './attempts.ts';
import { requireSsoManager, requireUnretired, type Connection } from './connection-records.ts';
import { connectionTested } from './events.ts';
import { hasUnnamedLeavers } from './former-names.ts';
import { problem, warning, type Next, type Protocols, type ProviderStatement } from './protocol.ts';
import { Refusal } from './refusal.ts';
import { trialFindings } from './trial-findings.ts';

const TOKEN_KIND = 'iamt';

interface Dependencies {
  config: Config;
  database: Database;
  secrets: Secrets;
  settings: Settings;
  redirects: Redirects;
  protocols: Protocols;
}

/** Tells an administrator what a provider sends and what is wrong with it. A trial touches no account. */
export class SsoTests {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async begin(
    authority: Authority,
    input: TestSsoConnectionInput,
  ): Promise<{ test: SsoTest; url: string | null }> {
    requireSsoManager(authority);
    const { config, database, redirects } = this.#deps;
    const { tenantId, scope } = authority;
    const { redirectUri } = input;
    const connection = await database.inTenant(scope, (tx) => requireUnretired(tx, input.id));
    if (redirectUri != null) await redirects.require(tenantId, redirectUri);

    const findings = await this.#inspect(connection);
    const test: SsoTest = {
      id: newId('sst'),
      findings,
      status: hasProblem(findings) ? 'FAILED' : 'WAITING',
    };
    const token = test.status === 'WAITING' ? newToken(TOKEN_KIND, tenantId) : null;
    const sealedReport = await this.#seal(test);
    await database.inTenant(scope, async (tx) => {
      await tx.ssoTest.createMany({
        data: {
          id: test.id,
          tenantId,
          connectionId: connection.id,
          tokenHash: token?.hash,
          redirectUri,
          sealedReport,
        },
      });
      await record(tx, authority.actor, connectionTested(connection.id));
    });
    return {
      test,
      url: token && withParameters(urlOf(config, connection, 'start'), { test: token.text }),
    };
  }

  async show(authority: Authority, id: string): Promise<SsoTest | null> {
    requirePermission(authority, 'sso:manage');
    const where = { id: parseId('sst', id), createdAt: { gt: secondsFromNow(-DAY) } };
    const stored = await this.#deps.database.inTenant(authority.scope, (tx) =>
      tx.ssoTest.findFirst({ where }),
    );
    return stored && this.#open(stored);
  }

  /** Uses up the URL of a trial sign-in. */
  async takeTrial({ id: connectionId, tenantId }: Connection, token: string): Promise<Purpose> {
    const [test] = await this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
      tx.ssoTest.updateManyAndReturn({
        where: {
          connectionId,
          tokenHash: sha256(token),
          createdAt: { gt: secondsFromNow(-ATTEMPT_SECONDS) },
        },
        data: { tokenHash: null },
      }),
    );
    if (!test) throw invalidToken();
    return { testId: test.id };
  }

  async conclude(
    connection: Connection,
    id: string,
    outcome: ProviderStatement | Refusal,
  ): Promise<Next> {
    const { database } = this.#deps;
    const scope = systemScope(connection.tenantId);
    const stored = await database.inTenant(scope, (tx) => tx.ssoTest.findFirst({ where: { id } }));
    const before = stored && (await this.#open(stored));
    if (!stored || before?.status !== 'WAITING')
      return { text: 'This test has ended.', status: 400 };

    const isRefused = outcome instanceof Refusal;
    const seen = isRefused
      ? [problem(outcome.message)]
      : await database.inTenant(scope, (tx) =>
          trialFindings(tx, this.#deps.secrets, connection, outcome),
        );
    const findings = [...before.findings, ...seen];
    const status = hasProblem(findings) ? 'FAILED' : 'PASSED';
    const sealedReport = await this.#seal({
      id,
      status,
      findings,
      received: isRefused ? null : outcome.claims,
    });
    await database.inTenant(scope, (tx) =>
      tx.ssoTest.updateMany({ where: { id }, data: { sealedReport } }),
    );

    if (stored.redirectUri) return { url: withParameters(stored.redirectUri, { test: id }) };
    const lines = findings.map(({ level, message }) => `${level}: ${message}`);
    return {
      text: [`The test ${status.toLowerCase()}.`, ...lines].join('\n\n'),
      status: 200,
      trial: { hasPassed: status === 'PASSED', findings },
    };
  }

  async #inspect(connection: Connection): Promise<SsoFinding[]> {
    const { database, protocols, settings } = this.#deps;
    const { tenantId, protocol, domains } = connection;
    const findings = await protocols[protocol].inspect(connection).catch((error: unknown) => {
      if (error instanceof Refusal) return [problem(error.message)];
      throw error;
    });
    const where = {
      verifiedAt: { not: null },
      domain: domains.length > 0 ? { in: domains } : undefined,
    };
    if (
      (await database.inTenant(systemScope(tenantId), (tx) => tx.ssoDomain.count({ where }))) === 0
    ) {
      findings.push(
        warning(
          'The connection has no verified domain, so everyone must confirm a link to an existing account.',
        ),
      );
    }
    const makesAccounts = connection.newUsers !== 'NONE';
    if (makesAccounts && (await database.inTenant(systemScope(tenantId), hasUnnamedLeavers))) {
      findings.push(
        warning(
          'Provisioned users were erased whose names were not kept. If the provider still lets one of them in, they get a new account. Set newUsers to NONE, or remove them at the provider.',
        ),
      );
    }
    if (!(await settings.of(tenantId)).allowedMethods.includes(protocol)) {
      findings.push(problem(`The tenant’s allowedMethods do not include ${protocol}.`));
    }
    return findings;
  }

  #seal(test: SsoTest): Promise<string> {
    return this.#deps.secrets.seal(Buffer.from(JSON.stringify(test)), `sso test ${test.id}`);
  }

  async #open({ id, sealedReport }: StoredTest): Promise<SsoTest> {
    const opened = await this.#deps.secrets.unseal(sealedReport, `sso test ${id}`);
    return JSON.parse(Buffer.from(opened).toString()) as SsoTest;
  }
}

function hasProblem(findings: SsoFinding[]): boolean {
  return findings.some(({ level }) => level === 'PROBLEM');
}
