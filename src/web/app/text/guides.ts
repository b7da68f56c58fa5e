// The same steps as in docs/sso, by the console's names for our fields. What is **bold** is the
// vendor's own wording, which a test compares with those pages.

const TEST = 'Run the test below, then turn the connection on.';

const ENTRA = {
  OIDC: {
    ours: [
      'Under **App registrations**, register an application for your directory only. Add the redirect URI as a **Web** redirect URI.',
      'Under **Certificates & secrets**, make a client secret. Note when it expires.',
      'Under **Token configuration**, add the optional claims `email` and `auth_time`. To map groups, add a groups claim with the groups that are assigned to the application.',
    ],
    theirs: [
      'Enter the directory ID, the application ID as the client ID, and the value of the secret.',
      'To be free to register another application later, set the subject claim (under Claim mapping) to `oid` before anyone signs in.',
      TEST,
    ],
  },
  SAML: {
    ours: [
      'Under **Enterprise applications**, create your own application, and choose SAML for single sign-on.',
      'Set **Identifier** to the entity ID and **Reply URL** to the reply URL.',
    ],
    theirs: [
      'Enter the **App Federation Metadata Url** as the metadata URL.',
      'Set the subject claim (under Claim mapping) to `http://schemas.microsoft.com/identity/claims/objectidentifier`. The default NameID is the user’s name, which can change.',
      'Assign users and groups to the application.',
      TEST,
    ],
  },
  SCIM: [
    'In the enterprise application, open **Provisioning**.',
    'Set **Tenant URL** to the SCIM base URL, and **Secret Token** to a token from this page.',
  ],
};

const OKTA = {
  OIDC: {
    ours: [
      'Under **Applications**, create an app integration of the kind **OIDC, Web Application**. Set its sign-in redirect URI to the redirect URI, and assign people.',
      'To map groups, add a groups claim named `groups` on the **Sign On** tab.',
    ],
    theirs: [
      'Enter `https://<org>.okta.com` as the issuer URL, with the client ID and secret.',
      'A custom authorization server (`…/oauth2/default`) has no scope `groups` until you add it. Add it there, or remove it from the scopes here.',
      TEST,
    ],
  },
  SAML: {
    ours: [
      'Create an app integration of the kind **SAML 2.0**.',
      'Set **Single sign-on URL** to the reply URL and **Audience URI** to the entity ID.',
      'Add the attribute statements `email`, `firstName` and `lastName`, and a group statement `groups`. To outlast changes of user name, add `id` with the value `user.id`, and set the subject claim (under Claim mapping) to `id`.',
    ],
    theirs: [
      'Enter the **Metadata URL** from the **Sign On** tab.',
      'Assign people to the app.',
      TEST,
    ],
  },
  SCIM: [
    'Turn on SCIM on the SAML app’s **General** tab. Beside an OIDC app, use a second app for it.',
    'Under **Provisioning**, enter the SCIM base URL, and set the unique identifier to `userName`.',
    'Set the authentication to **HTTP Header**, with a token from this page.',
  ],
};

const GOOGLE = {
  OIDC: {
    ours: [
      'In the Google Cloud console, create an OAuth client of the kind **Web application**, for an **Internal** audience.',
      'Add the redirect URI to it.',
    ],
    theirs: [
      'Enter your Workspace domains, with the client ID and secret. A private Google account is refused. Google sends groups only with SAML.',
      TEST,
    ],
  },
  SAML: {
    ours: [
      'In the Admin console, under **Web and mobile apps**, add a custom SAML app and download its metadata.',
      'Set **ACS URL** to the reply URL and **Entity ID** to the entity ID.',
      'Map the attributes `email`, `firstName` and `lastName`, and the group membership to `groups`.',
    ],
    theirs: [
      'Choose the metadata file. Do so again before you switch certificates.',
      'Turn the app on for your users.',
      TEST,
    ],
  },
  SCIM: [
    'Google offers automatic provisioning for the apps in its catalogue, and your custom app may not have it.',
    'Without it, accounts are made at the first sign-in, and you disable leavers here yourself.',
  ],
};

export const guides = {
  guides: {
    choose: 'Show the steps for',
    other: 'Another provider',
    vendors: { ENTRA: 'Microsoft Entra ID', OKTA: 'Okta', GOOGLE: 'Google Workspace' },
    title: (vendor: string): string => `With ${vendor}`,
    steps: { ENTRA, OKTA, GOOGLE },
  },
};
