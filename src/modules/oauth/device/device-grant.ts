import { hasPassed, MINUTE, secondsFromNow } from '../../../base/clock.ts';
import { limitedAddress } from '../../../base/origin.ts';
import { newToken } from '../../../base/tokens.ts';
import type { Core } from '../../../core/core.ts';
import { everyReasonBut, type WayIn } from '../../../core/ways-in.ts';
import type { DeviceCode } from '../../../generated/prisma/client.ts';
import { systemScope } from '../../../infra/db/database.ts';
import { refuseFor, type Counter } from '../../../infra/limits/counters.ts';
import type { ClientRequest } from '../clients/client-authentication.ts';
import { OAuthError } from '../protocol/errors.ts';
import type { Issuers } from '../protocol/issuer.ts';
import { DEVICE_CODE } from '../protocol/vocabulary.ts';
import { invalidGrant, type ApplicationSessions } from '../sessions/application-sessions.ts';
import { wishIn, type Scopes } from '../sessions/scopes.ts';
import type { Grant, TokenResponse } from '../token-endpoint/grant.ts';
import { newUserCode, userCodeHash } from './user-code.ts';

const CODE_KIND = 'iamdc';
const LIFETIME_SECONDS = 10 * MINUTE;
const INTERVAL_SECONDS = 5;
/** Requests that were sent an interval apart can arrive closer together. */
const JITTER_SECONDS = 1;

export const DEVICE_CODES: WayIn = {
  name: 'Approved device codes',
  tables: ['iam_device_codes'],
  endedBy: everyReasonBut('address_changed'),
  end: (tx, { userId }) => tx.deviceCode.deleteMany({ where: { userId } }),
};

/** RFC 8628, section 3.2. */
interface DeviceAuthorization {
  device_code: string;
  user_code: string;
  verification_uri: string;
  verification_uri_complete: string;
  expires_in: number;
  interval: number;
}

type Dependencies = Pick<Core, 'database' | 'registry' | 'counters' | 'applicationLookup'> & {
  issuers: Issuers;
  scopes: Scopes;
  applicationSessions: ApplicationSessions;
};

/** The device's side of RFC 8628: it asks for codes, and polls until the user has answered. */
export class DeviceGrant implements Grant {
  readonly type = DEVICE_CODE;
  readonly #deps: Dependencies;
  readonly #requests: Counter;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#requests = deps.counters.create({
      name: 'device-authorizations',
      count: 100,
      windowSeconds: LIFETIME_SECONDS,
    });
  }

  async begin({ tenant, client, form, origin }: ClientRequest): Promise<DeviceAuthorization> {
    const { database, issuers, scopes } = this.#deps;
    refuseFor(await this.#requests.add([tenant.id, limitedAddress(origin)]));
    if (!client.grantTypes.includes(DEVICE_CODE))
      throw new OAuthError('unauthorized_client', 'The client may not use the device grant.');
    const access = await scopes.resolve(tenant, client, wishIn(form));

    const code = newToken(CODE_KIND, tenant.id);
    const userCode = await database.inTenant(systemScope(tenant.id), async (tx) => {
      for (;;) {
        const candidate = newUserCode();
        const { count } = await tx.deviceCode.createMany({
          data: {
            ...access,
            tenantId: tenant.id,
            tokenHash: code.hash,
            userCodeHash: userCodeHash(candidate),
            applicationId: client.id,
            expiresAt: secondsFromNow(LIFETIME_SECONDS),
          },
          skipDuplicates: true,
        });
        if (count > 0) return candidate;
      }
    });
    const page = `${issuers.of(tenant)}/device`;
    return {
      device_code: code.text,
      user_code: userCode,
      verification_uri: page,
      verification_uri_complete: `${page}/${userCode}`,
      expires_in: LIFETIME_SECONDS,
      interval: INTERVAL_SECONDS,
    };
  }

  async exchange(request: ClientRequest): Promise<TokenResponse> {
    const { database, applicationSessions } = this.#deps;
    const { tenant, client, form, origin } = request;
    const code = await this.#ownCode(request);
    const { status, browserSessionId, tokenHash, scopes, resources } = code;
    if (status === 'denied') throw new OAuthError('access_denied', 'The request was refused.');
    if (hasPassed(code.expiresAt)) throw new OAuthError('expired_token', 'The code has expired.');
    if (!browserSessionId) throw await this.#notYet(code);

    const tokens = await applicationSessions.prepare({
      ...{ tenant, client, origin, browserSessionId, scopes, resources },
      wish: { resources: form.all('resource') },
      // A television must not be signed out with the phone that approved it.
      standsAlone: true,
    });
    await database.inTenant(systemScope(tenant.id), async (tx) => {
      await tokens.store(tx);
      const { count } = await tx.deviceCode.deleteMany({ where: { tokenHash } });
      // Polls can overlap, so unlike the reuse of an authorization code this ends nothing.
      if (count === 0) throw invalidGrant('The code was used already.');
    });
    return tokens.response;
  }

  async #ownCode({ tenant, client, form }: ClientRequest): Promise<DeviceCode> {
    const { database, registry, applicationLookup } = this.#deps;
    const located = await registry.locate(CODE_KIND, form.require('device_code'));
    if (located?.tenant.id !== tenant.id) throw invalidGrant();
    const code = await database.inTenant(systemScope(tenant.id), (tx) =>
      tx.deviceCode.findFirst({
        where: { tokenHash: located.token.hash, applicationId: client.id },
      }),
    );
    if (!code || !(await applicationLookup.standing(tenant.id, client.id, code.createdAt)))
      throw invalidGrant();
    return code;
  }

  async #notYet({ tenantId, tokenHash }: DeviceCode): Promise<OAuthError> {
    const due = secondsFromNow(JITTER_SECONDS - INTERVAL_SECONDS);
    const { count } = await this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
      tx.deviceCode.updateMany({
        where: { tokenHash, OR: [{ polledAt: null }, { polledAt: { lte: due } }] },
        data: { polledAt: new Date() },
      }),
    );
    return count > 0
      ? new OAuthError('authorization_pending', 'The user has not answered yet.')
      : new OAuthError('slow_down', 'Wait five seconds longer between requests.');
  }
}
