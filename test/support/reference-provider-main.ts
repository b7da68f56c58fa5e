// `oidc-provider` with our endpoints, grants and clients. Whoever is sent to sign in is signed in.
import Provider, { errors } from 'oidc-provider';

const { issuer, clients, api } = JSON.parse(process.argv[2]);
const on = { enabled: true };
const scopes = ['openid', 'offline_access', 'email'];

const provider = new Provider(issuer, {
  clients,
  scopes: [...scopes, 'groups'],
  responseTypes: ['code'],
  clientAuthMethods: ['client_secret_basic', 'client_secret_post', 'private_key_jwt', 'none'],
  routes: {
    authorization: '/authorize',
    token: '/token',
    userinfo: '/userinfo',
    introspection: '/introspect',
    revocation: '/revoke',
    device_authorization: '/device_authorization',
    end_session: '/logout',
    registration: '/register',
  },
  features: {
    backchannelLogout: on,
    clientCredentials: on,
    deviceFlow: on,
    introspection: on,
    registration: on,
    revocation: on,
    devInteractions: { enabled: false },
    pushedAuthorizationRequests: { enabled: false },
    resourceIndicators: {
      getResourceServerInfo(_, resource) {
        if (resource !== api.resource) throw new errors.InvalidTarget();
        return { scope: api.scope };
      },
    },
  },
  findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
  interactions: { url: (_, { uid }) => `/login/${uid}` },
  renderError(context, { error }) {
    context.type = 'html';
    context.body = `<small>${error}: </small>`;
  },
});

provider.use(async (context, next) => {
  if (!context.path.startsWith('/login/')) return next();
  const { params } = await provider.interactionDetails(context.req, context.res);
  const grant = new provider.Grant({ accountId: 'mina', clientId: params.client_id });
  grant.addOIDCScope(scopes.join(' '));
  const result = { login: { accountId: 'mina' }, consent: { grantId: await grant.save() } };
  context.redirect(await provider.interactionResult(context.req, context.res, result));
});
provider.listen(new URL(issuer).port, '127.0.0.1', () => console.log('ready'));
