import { buildSubgraphSchema } from '@apollo/subgraph';
import type { GraphQLSchema } from 'graphql';
import { GraphQLDateTime, GraphQLJSON } from 'graphql-scalars';
import type { Core } from '../../core/core.ts';
import { paceEntities } from './entities.ts';
import { guardFields } from './field-guards.ts';
import { observeFields } from './observation.ts';
import { paceCostlyQueries, paceLongLists } from './turns.ts';
import { loadTypeDefs } from './type-defs.ts';

export function createSchema(core: Core): GraphQLSchema {
  const resolvers = { ...core.catalogue.resolvers, DateTime: GraphQLDateTime, JSON: GraphQLJSON };
  const schema = buildSubgraphSchema([{ typeDefs: loadTypeDefs(), resolvers }]);
  paceEntities(schema);
  guardFields(schema, core);
  paceCostlyQueries(schema);
  paceLongLists(schema);
  observeFields(schema, core);
  return schema;
}
