import express from 'express';
import { auth } from 'express-openid-connect';

const { issuer, clientId, secret, url } = JSON.parse(process.argv[2]);

const logouts = new Map();
const store = {
  get: (key, done) => done(null, logouts.get(key)),
  set: (key, value, done) => done(null, logouts.set(key, value)),
  destroy: (key, done) => done(null, logouts.delete(key)),
};

express()
  .use(
    auth({
      issuerBaseURL: issuer,
      baseURL: url,
      clientID: clientId,
      clientSecret: secret,
      secret: 'for the cookies of the tests',
      authorizationParams: { response_type: 'code' },
      idpLogout: true,
      backchannelLogout: { store },
    }),
  )
  .get('/{*path}', (request, response) => response.json(request.oidc.user))
  .listen(new URL(url).port, '127.0.0.1', () => console.log('ready'));
