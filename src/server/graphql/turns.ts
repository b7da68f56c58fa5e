import { setImmediate as nextTurn } from 'node:timers/promises';
import { assertObjectType, defaultFieldResolver, type GraphQLSchema } from 'graphql';

/** Queries that compute much, and would add up to one long stall under aliases. */
const COSTLY = [
  'validatePolicy',
  'decideMany',
  'decide',
  'effectivePermissions',
  'whoCan',
  'previewPolicy',
  'previewRoleChange',
];

/** Lists that can have many thousands of items, and no pages. */
const LONG_LISTS = { Query: ['effectivePermissions'], AccessChange: ['gained', 'lost'] };
const ITEMS_IN_A_TURN = 250;

/** Runs a request's costly queries one after the other, with a turn for other requests in between. */
export function paceCostlyQueries(schema: GraphQLSchema): void {
  const latest = new WeakMap<object, Promise<unknown>>();
  for (const name of COSTLY) {
    const field = schema.getQueryType()?.getFields()[name];
    const resolve = field?.resolve;
    if (!field || !resolve) throw new Error(`There is no query ${name}.`);
    field.resolve = (parent, args, request: object, info) => {
      const run = (): unknown => resolve(parent, args, request, info);
      const before = latest
        .get(request)
        ?.catch(() => undefined)
        .then(() => nextTurn());
      const result = (before ?? Promise.resolve()).then(run);
      latest.set(request, result);
      return result;
    };
  }
}

/** Resolves the items of long lists a few at a time, with a turn for other requests in between. */
export function paceLongLists(schema: GraphQLSchema): void {
  const latest = new WeakMap<object, Promise<unknown>>();
  const turnOf = (request: object): Promise<unknown> => {
    const turn = (latest.get(request) ?? Promise.resolve()).then(() => nextTurn());
    latest.set(request, turn);
    return turn;
  };
  for (const [type, names] of Object.entries(LONG_LISTS)) {
    for (const name of names) {
      const field = assertObjectType(schema.getType(type)).getFields()[name];
      if (!field) throw new Error(`There is no field ${type}.${name}.`);
      const resolve = field.resolve ?? defaultFieldResolver;
      field.resolve = async (parent, args, request: object, info) => {
        const items = (await resolve(parent, args, request, info)) as unknown[];
        if (items.length <= ITEMS_IN_A_TURN) return items;
        let turn = turnOf(request);
        await turn;
        return items.map((item, at) => {
          if (at % ITEMS_IN_A_TURN === 0) turn = turnOf(request);
          return turn.then(() => item);
        });
      };
    }
  }
}
