import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { parse } from 'graphql';
import { subgraphContext, TokenVerifier } from 'iam-service/service';

const typeDefs = parse(`
  type Query { rooms: [Room!]!  roomCount: Int! }
  type Room { number: Int!  tenantId: ID! }
`);
const roomsOf = (tenantId) => [101, 102].map((number) => ({ number, tenantId }));
const api = { resource: 'https://rooms.example.com', tenant: '*', scopes: ['rooms.read'] };

const resolvers = {
  Query: {
    // For a person whose roles allow it.
    rooms: async (_, __, { iam }) => roomsOf((await iam.require('room:read')).tid),
    // For an application or a service account that has the scope.
    roomCount: async (_, __, { iam }) => roomsOf((await iam.application(api)).tid).length,
  },
};

const server = new ApolloServer({ schema: buildSubgraphSchema([{ typeDefs, resolvers }]) });
await startStandaloneServer(server, {
  listen: { host: '127.0.0.1', port: 3001 },
  context: subgraphContext(new TokenVerifier({ url: 'http://localhost:4000' })),
});
console.log('The subgraph is at http://127.0.0.1:3001');
