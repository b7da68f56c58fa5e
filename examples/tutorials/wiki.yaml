applications:
  wiki:
    name: Wiki
    type: WEB
    secret: { file: wiki.secret, generate: true }
    redirectUris: [http://localhost:3000/callback]
    postLogoutRedirectUris: [http://localhost:3000]
