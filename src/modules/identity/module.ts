import { SPONSORS } from '../../core/access/sponsors.ts';
import type { Core } from '../../core/core.ts';
import { ago, untilExpired, type Module } from '../../core/module.ts';
import type { AuthorizationExports } from '../authorization/module.ts';
import { BreachCheck } from './accounts/breach-check.ts';
import { EmailVerification } from './accounts/email-verification.ts';
import * as accountEvents from './accounts/events.ts';
import { Lockout } from './accounts/lockout.ts';
import { MailLimits } from './accounts/mail-limits.ts';
import { Notices } from './accounts/notices.ts';
import { outdatedPasswordResolvers, OutdatedPasswords } from './accounts/outdated-passwords.ts';
import { OwnAccount } from './accounts/own-account.ts';
import { Ownership } from './accounts/ownership.ts';
import { PasswordReset } from './accounts/password-reset.ts';
import { Passwords } from './accounts/passwords.ts';
import { PLACEHOLDER_RETENTION } from './accounts/placeholders.ts';
import { Registration } from './accounts/registration.ts';
import { accountResolvers } from './accounts/resolvers.ts';
import { UserStatusChanges } from './accounts/user-status-changes.ts';
import { ACCOUNT_WAYS_IN } from './accounts/ways-in.ts';
import { AccessTokens } from './sessions/access-tokens.ts';
import { BrowserSessions } from './sessions/browser-sessions.ts';
import * as sessionEvents from './sessions/events.ts';
import { SessionRefresh } from './sessions/refresh.ts';
import { sessionResolvers } from './sessions/resolvers.ts';
import { SESSIONS } from './sessions/revocation.ts';
import { sessionRoutes } from './sessions/routes.ts';
import { Sessions } from './sessions/sessions.ts';
import * as userEvents from './users/events.ts';
import { HelpDesk } from './users/help-desk.ts';
import { INVITATION_WAYS_IN } from './users/invitation-backing.ts';
import { Invitations } from './users/invitations.ts';
import { directoryResolvers, helpDeskResolvers, invitationResolvers } from './users/resolvers.ts';
import { sponsorshipResolvers } from './users/sponsorships.ts';
import { UserCreation } from './users/user-creation.ts';
import { UserProfiles } from './users/user-profiles.ts';

export interface IdentityExports {
  accessTokens: AccessTokens;
  sessionRefresh: SessionRefresh;
  browserSessions: BrowserSessions;
  notices: Notices;
  passwords: Passwords;
  lockout: Lockout;
  mailLimits: MailLimits;
  ownership: Ownership;
  ownAccount: OwnAccount;
  invitations: Invitations;
  userStatusChanges: UserStatusChanges;
}

/** Users, their accounts and their sessions. */
export function identityModule(
  core: Core,
  authorization: AuthorizationExports,
): Module<IdentityExports> {
  const { config, counters, logger, redis } = core;
  const breachCheck = new BreachCheck(config.IAM_PWNED_PASSWORDS_URL, logger, redis);
  const basics = {
    accessTokens: new AccessTokens(core, config.IAM_PUBLIC_URL, config.IAM_TOKEN_AUDIENCE),
    notices: new Notices(core),
    passwords: new Passwords({ ...core, breachCheck }),
    ownership: new Ownership(core.waysIn),
    lockout: new Lockout(core),
    mailLimits: new MailLimits(counters),
  };
  const deps = { ...core, ...authorization, ...basics };
  const exports = {
    userStatusChanges: new UserStatusChanges(core),
    ...basics,
    sessionRefresh: new SessionRefresh(deps),
    browserSessions: new BrowserSessions(deps),
    ownAccount: new OwnAccount(deps),
    invitations: new Invitations(deps),
  };
  const services = {
    ...deps,
    ...exports,
    sessions: new Sessions(deps),
    registration: new Registration(deps),
    emailVerification: new EmailVerification(deps),
    passwordReset: new PasswordReset({ ...deps, ...exports }),
    userProfiles: new UserProfiles({ ...deps, ...exports }),
    userCreation: new UserCreation({ ...deps, ...exports }),
  };

  return {
    name: 'identity',
    exports,
    resolvers: [
      sessionResolvers(services),
      accountResolvers(services),
      outdatedPasswordResolvers(new OutdatedPasswords(core)),
      directoryResolvers(services),
      invitationResolvers(services),
      sponsorshipResolvers(services),
      helpDeskResolvers({ ...services, helpDesk: new HelpDesk(services) }),
    ],
    routes: [(scope) => sessionRoutes(scope, services)],
    events: [accountEvents, sessionEvents, userEvents],
    waysIn: [SESSIONS, ...ACCOUNT_WAYS_IN, ...INVITATION_WAYS_IN, SPONSORS],
    retention: [
      PLACEHOLDER_RETENTION,
      {
        table: 'sessions',
        expired: `expires_at < ${ago('90 days')}`,
        data: 'Sessions, with their refresh tokens',
        kept: '90 days after they expire',
      },
      {
        table: 'spent_nonces',
        expired: `expires_at < ${ago('1 hour')}`,
        data: 'Marks of used challenges and proofs',
        kept: '1 hour after they expire',
      },
      {
        table: 'email_verifications',
        // A sign-up's link shows that its password was contested, and goes with the placeholder.
        expired: `purpose <> 'sign_up' AND expires_at < now()`,
        data: 'Links that confirm a new address',
        kept: 'Until they expire',
      },
      untilExpired('password_reset_requests', 'Links that reset a password'),
    ],
  };
}
