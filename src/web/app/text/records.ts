import { counted } from './grammar.ts';

export const records = {
  overview: {
    title: 'Overview',
    span: 'Period',
    lastDays: (count: number): string => `Last ${count} days`,
    accounts: 'Accounts',
    signIns: 'Sign-ins',
    protected: 'Have a second factor',
    noSignIns: 'Nobody signed in during these days.',
    series: { strong: 'With a second factor', single: 'Without one', failed: 'Failed attempts' },
    plotSummary: (succeeded: number, failed: number): string =>
      `Bars for each day. In all, ${counted(succeeded, 'sign-in')} and ${counted(failed, 'failed attempt')}.`,
    daySummary: (day: string, succeeded: number, failed: number): string =>
      `${day}: ${counted(succeeded, 'sign-in')}, ${failed} failed`,
    asTable: 'Show as a table',
    day: 'Day (UTC)',
    people: 'People',
    adoption: 'Who has a second factor',
    enrolled: (part: number, whole: number, passkeys: number, apps: number): string =>
      `${part} of ${whole} · ${passkeys} by passkey, ${apps} by app`,
  },
  settings: {
    title: 'Settings',
    signingIn: 'Signing in',
    methods: 'Sign-in methods',
    methodNames: {
      password: 'Password',
      passkey: 'Passkey',
      magic_link: 'Magic link',
      oidc: 'Single sign-on with OpenID Connect',
      saml: 'Single sign-on with SAML',
    },
    mfa: 'Who must have a second factor',
    mfaChoices: {
      NOBODY: 'Nobody',
      ADMINISTRATORS: 'Administrators',
      STAFF: 'All staff',
      EVERYONE: 'Everyone, guests too',
    },
    passwordLength: 'Minimum password length',
    agents: {
      title: 'AI agents',
      lead: 'An agent that no administrator registered can act for a user who agrees to it, at the APIs that are open to all applications.',
      allowClientMetadataDocuments: {
        label: 'Accept client ID metadata documents',
        hint: 'The agent is known by the web address that describes it.',
      },
      allowClientRegistration: {
        label: 'Accept dynamic client registration',
        hint: 'Older agents need this. Anyone can register, under any name.',
      },
    },
    registration: 'Let guests create their own accounts',
    registrationHint: 'They can see and manage only their own account.',
    sessions: 'Sessions and devices',
    lifetime: 'Session lifetime',
    idle: 'Idle timeout',
    sessionLimit: 'Session limit per user',
    sessionLimitHint: 'A sign-in past it ends the session that was idle longest. 0 means no limit.',
    certificate: 'Offline certificate lifetime (hours)',
    offline: 'Offline grace period (hours)',
    grace: 'Refresh token grace period (seconds)',
    stay: 'Stay signed in across applications',
    stayHint: 'Turn it off for shared computers. Each application then asks for its own sign-in.',
    graceHint: 'Keeps people signed in over a poor connection.',
    applications: 'Applications',
    applicationsLead: 'Your applications can send people here to sign in, and get them back.',
    signInPage: 'Sign-in page',
    redirects: 'Redirect URIs',
    redirectsHint: 'One on each line, exactly as the application gives it.',
  },
};
