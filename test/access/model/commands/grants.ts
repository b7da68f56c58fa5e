import { pkce } from '../../../support/authorization.ts';
import { postAs } from '../../../support/oauth.ts';
import type { Definition, Pick } from '../command.ts';
import {
  admits,
  approveDevice,
  authorize,
  browserOf,
  DELEGABLE,
  faultsOf,
  grantsIn,
  IDENTITY,
  refresh,
  type Application,
  type Grant,
} from '../grants.ts';
import type { World } from '../world.ts';

const needs = 'iam.application:update';

const sessionsIn = (world: World) =>
  world.callers.filter(({ kind, tokens }) => kind === 'session' && tokens);

const someOf = ({ permissions }: Application, pick: Pick) => [
  ...new Set([pick(permissions), pick(permissions), pick(permissions), pick(permissions)]),
];

function endGrants(world: World, why: string, concerns: (grant: Grant) => boolean) {
  for (const grant of grantsIn(world).filter(concerns)) grant.ended = why;
}

export const grants: Record<string, Definition> = {
  'authorize an application': {
    by: 'anyone',
    weight: 3,
    async run({ world, pick }) {
      const [session, application] = [pick(sessionsIn(world)), pick(world.applications)];
      const { page, query, status } = await browserOf(world, session).authorize(
        application,
        pkce().challenge,
      );
      if (page !== 'consent' && !query.code) return { code: query.error ?? page ?? status };
      if (!admits(world, application, session.userId))
        return { faults: ['an application let in a user whom it should not admit'] };
      const grant = await authorize(world, session, application, someOf(application, pick));
      return { faults: await faultsOf(world, grant) };
    },
  },
  'approve a device': {
    async run({ world, caller, pick }) {
      const scopes = someOf(world.applications[1], pick);
      const { code, grant } = await approveDevice(world, caller, scopes);
      return { code, faults: grant && (await faultsOf(world, grant)) };
    },
  },
  'refresh a grant, or reuse an old token': {
    by: 'anyone',
    async run({ world, pick }) {
      const grant = pick(grantsIn(world));
      const before = { ...grant };
      const extra = DELEGABLE.find((scope) => !grant.scopes.includes(scope));
      if (extra && !(await refresh(world, grant, { scope: extra })).error)
        return { faults: ['a refresh widened a grant'] };
      for (let round = 0; round < 2; round++) {
        const tokens = await refresh(world, grant);
        if (tokens.error) return { code: tokens.error };
        grant.tokens = tokens;
      }
      // A token keeps what it was issued with, even if the application gets a scope back.
      grant.scopes = grant.scopes.filter((scope) => grant.application.permissions.includes(scope));
      const faults = await faultsOf(world, grant);
      if (pick([false, false, true])) {
        await refresh(world, before);
        grant.ended = 'an old refresh token was reused';
      }
      return { faults };
    },
  },
  'revoke a token': {
    by: 'anyone',
    async run({ world, pick }) {
      const grant = pick(grantsIn(world));
      const token = grant.tokens[pick(['access_token', 'refresh_token'])];
      const { body } = await postAs(world.service, world.hotel, grant.application, 'revoke', {
        token,
      });
      if (!body) grant.ended = 'its application revoked it';
      return { code: body?.error };
    },
  },
  /** Only where the user has another session, so that the run keeps its callers. */
  'sign out through an application': {
    by: 'anyone',
    async run({ world, pick }) {
      const { parent, tokens } = pick(
        grantsIn(world).filter(
          ({ parent, userId }) =>
            parent &&
            sessionsIn(world).some(
              (other) => other !== parent && other.userId === userId && !other.isStale,
            ),
        ),
      );
      await browserOf(world, parent).visit('oauth/logout', { id_token_hint: tokens.id_token });
      endGrants(world, 'its browser signed out', (grant) => grant.parent === parent);
      parent.ended = 'an application signed it out';
      return {};
    },
  },
  disconnectApplication: {
    async run({ world, caller, pick }) {
      const application = pick(world.applications);
      const code = await caller.api.codeOf('disconnectApplication', {
        applicationId: application.id,
      });
      const isTheirs = (grant: Grant) =>
        grant.userId === caller.userId && grant.application === application;
      if (!code || code === 'NOT_FOUND') endGrants(world, 'its user disconnected it', isTheirs);
      return { code };
    },
  },
  'updateApplication that users sign in to': {
    needs,
    async run({ world, caller, pick }) {
      const application = pick(world.applications);
      const [isEnabled, lost] = [!application.isEnabled || pick([true, false]), pick(DELEGABLE)];
      const permissions = DELEGABLE.filter((permission) => permission !== lost);
      const code = await caller.api.codeOf('updateApplication', {
        id: application.id,
        enabled: isEnabled,
        allowedScopes: [...IDENTITY, ...permissions],
      });
      if (code) return { code };
      Object.assign(application, { isEnabled, permissions });
      if (!isEnabled)
        endGrants(world, 'it was disabled', (grant) => grant.application === application);
      return {};
    },
  },
  limitApplication: {
    needs,
    async run({ world, caller, pick }) {
      const application = pick(world.applications);
      const groupId = application.groupId ? undefined : pick(world.state.groups).id;
      const input = { id: application.id, allowedGroupIds: groupId ? [groupId] : [] };
      const code = await caller.api.codeOf('limitApplication', input);
      if (!code) application.groupId = groupId;
      return { code };
    },
  },
};
