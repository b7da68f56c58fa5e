import type { Core } from '../../core/core.ts';
import { untilExpired, type Module } from '../../core/module.ts';
import { everyReasonBut } from '../../core/ways-in.ts';
import type { CredentialsExports } from '../credentials/module.ts';
import type { IdentityExports } from '../identity/module.ts';
import { magicLinkMethod } from './methods/magic-link/method.ts';
import { passkeyMethod } from './methods/passkey/method.ts';
import { passwordMethod } from './methods/password/method.ts';
import { setupCodeMethod } from './methods/setup-code/method.ts';
import * as signInCodeEvents from './sign-in-codes/events.ts';
import { Redirects } from './sign-in-codes/redirects.ts';
import { signInCodeResolvers } from './sign-in-codes/resolvers.ts';
import { SignInCodes } from './sign-in-codes/sign-in-codes.ts';
import { AccountSetup } from './sign-in/account-setup.ts';
import { Authenticator } from './sign-in/authenticator.ts';
import { Challenges } from './sign-in/challenges.ts';
import * as signInEvents from './sign-in/events.ts';
import { challengeResolvers, signInResolvers } from './sign-in/resolvers.ts';
import { signInRoutes } from './sign-in/routes.ts';
import { SecondStep } from './sign-in/second-step.ts';
import { SignIn } from './sign-in/sign-in.ts';
import { StepUp } from './sign-in/step-up.ts';
import { ssoMethod } from './sso/method.ts';

/** In the order in which a tenant's `allowedMethods` lists them. */
const METHODS = [passwordMethod, passkeyMethod, magicLinkMethod, ssoMethod, setupCodeMethod];

export interface AuthenticationExports {
  authenticator: Authenticator;
  signIn: SignIn;
  signInCodes: SignInCodes;
}

/** Signs people in, and tells who the caller of a request is. */
export function authenticationModule(
  core: Core,
  identity: IdentityExports,
  credentials: CredentialsExports,
): Module<AuthenticationExports> {
  const base = { ...core, ...identity, ...credentials };
  const deps = {
    ...base,
    signIn: new SignIn(base),
    challenges: new Challenges(base),
    redirects: new Redirects(base),
  };
  const exports = {
    authenticator: new Authenticator(deps),
    signIn: deps.signIn,
    signInCodes: new SignInCodes(deps),
  };
  const services = {
    ...deps,
    ...exports,
    secondStep: new SecondStep(deps),
    accountSetup: new AccountSetup(deps),
    stepUp: new StepUp(deps),
  };

  return {
    name: 'authentication',
    exports,
    parts: METHODS.map((method) => method(deps)),
    resolvers: [
      signInResolvers(services),
      challengeResolvers(services),
      signInCodeResolvers(services),
    ],
    routes: [(scope) => signInRoutes(scope, services)],
    events: [signInCodeEvents, signInEvents],
    waysIn: [
      {
        name: 'Sign-ins in progress',
        tables: ['pending_sign_ins', 'sign_in_codes'],
        endedBy: everyReasonBut(),
        async end(tx, { userId }) {
          await tx.pendingSignIn.deleteMany({ where: { userId } });
          await tx.signInCode.deleteMany({ where: { userId } });
        },
      },
    ],
    retention: [
      untilExpired('pending_sign_ins', 'Sign-in challenges'),
      untilExpired('sign_in_codes', 'Sign-in codes'),
    ],
  };
}
