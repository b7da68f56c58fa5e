import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import express from 'express';
import { auth } from 'express-openid-connect';

const signIn = auth({
  issuerBaseURL: 'http://localhost:4000/t/demo',
  baseURL: 'http://localhost:3000',
  clientID: 'wiki',
  clientSecret: readFileSync(new URL('wiki.secret', import.meta.url), 'utf8').trim(),
  authorizationParams: { response_type: 'code', scope: 'openid profile email roles' },
  idpLogout: true,
  // It protects the application's own cookie. Keep a fixed one in production.
  secret: randomBytes(32).toString('hex'),
});

express()
  .use(signIn)
  .get('/', ({ oidc: { user } }, response) => {
    response.type('text').send(`Hello, ${user.email}. Your roles: ${user.roles.join(', ')}`);
  })
  .listen(3000, '127.0.0.1', () => console.log('The wiki is at http://localhost:3000'));
