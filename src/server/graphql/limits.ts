import {
  getNamedType,
  GraphQLError,
  isInterfaceType,
  isObjectType,
  Kind,
  parse,
  valueFromASTUntyped,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { IamError } from '../../base/errors.ts';
import { MAX_NESTING } from '../../base/input.ts';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../base/paging.ts';
import { isPublic } from './field-guards.ts';

/** Per request. The reference page is made from this. */
export const LIMITS = {
  bodyBytes: [262_144, 'bytes in the body, apart from entity references'],
  bodyBytesWithReferences: [1_048_576, 'bytes in the body with them'],
  tokens: [5000, 'tokens in the query'],
  selections: [600, 'fields and fragments, with fragments expanded'],
  depth: [12, 'levels of nested fields'],
  nesting: [MAX_NESTING, 'levels in the value of an argument'],
  aliases: [30, 'aliases'],
  schemaAliases: [2, 'aliases in introspection and in `_service`'],
  cost: [
    25_000,
    'points of cost: one per field, times the page sizes and references above it, but none for the scalar fields of an entity',
  ],
  references: [5000, 'distinct entity references'],
  repeatedReferences: [15_000, 'entity references, repeats included'],
  entityFields: [150_000, 'scalar fields of entities, times their references'],
  publicMutations: [1, 'sign-in attempt or other mutation that needs no caller'],
} as const satisfies Record<string, readonly [number, string]>;

/** The standard introspection query nests deeper than any other needs to. */
const INTROSPECTION_EXTRA_DEPTH = 8;
/** A list is a query of its own, whatever it returns. */
const LIST_COST = 20;

const LONGEST_REFERENCE = 64;
/** The JSON around the type and id of a reference, with room for spaces. */
const REFERENCE_FRAME = 30;
/** Objects and lists: four times as many as the references that a request may have. */
const MAX_OPENED_IN_LARGE_BODY = 4 * LIMITS.repeatedReferences[0];

interface Reference {
  __typename: string;
  id: string;
}

type Limit = keyof typeof LIMITS;

function check(limit: Limit, amount: number): void {
  const [most, what] = LIMITS[limit];
  if (amount > most)
    throw new IamError('LIMIT_EXCEEDED', `A request may have at most ${most} ${what}.`);
}

function tally(): (limit: Limit, amount?: number) => void {
  const totals = new Map<Limit, number>();
  return (limit, amount = 1) => {
    const total = (totals.get(limit) ?? 0) + amount;
    totals.set(limit, total);
    check(limit, total);
  };
}

export function fragmentsOf(document: DocumentNode): Map<string, FragmentDefinitionNode> {
  const fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

/**
 * Bounds the size of a query. This comes before validation, whose work grows with the square of the
 * number of fields. What is wrong with a query in other ways is left for validation to explain.
 */
export function checkShape(query: string): void {
  const document = parseWithinLimit(query);
  if (!document) return;
  const fragments = fragmentsOf(document);
  const walked = new Set<SelectionSetNode>();
  const count = tally();

  const walk = (set: SelectionSetNode, depth: number, inSchema = false): void => {
    walked.add(set);
    for (const selection of set.selections) {
      count('selections');
      if (selection.kind !== Kind.FIELD) {
        const fragment =
          selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value) : selection;
        if (fragment) walk(fragment.selectionSet, depth, inSchema);
        continue;
      }
      check('depth', depth);
      if (selection.alias) count('aliases');
      // Each can repeat the whole schema. One on `__type` repeats a single type.
      const name = selection.name.value;
      const isSchema = inSchema || name === '__schema' || name === '_service';
      if (selection.alias && isSchema) count('schemaAliases');
      const credit = selection.name.value.startsWith('__') ? INTROSPECTION_EXTRA_DEPTH : 0;
      if (selection.selectionSet)
        walk(selection.selectionSet, depth + 1 - credit, isSchema || name === '__type');
    }
  };

  for (const kind of [Kind.OPERATION_DEFINITION, Kind.FRAGMENT_DEFINITION]) {
    for (const node of document.definitions) {
      if (node.kind === kind && 'selectionSet' in node && !walked.has(node.selectionSet))
        walk(node.selectionSet, 1);
    }
  }
}

function parseWithinLimit(query: string): DocumentNode | undefined {
  try {
    return parse(query, { maxLexicalTokens: LIMITS.tokens[0], noLocation: true });
  } catch (error) {
    if (!(error instanceof GraphQLError)) check('depth', Infinity);
    else if (error.message.includes('Parsing aborted')) check('tokens', Infinity);
    return undefined;
  }
}

/** Asked before a body is parsed: a megabyte of empty objects would hold up other requests. */
export function isWorthParsing(text: string): boolean {
  if (text.length <= LIMITS.bodyBytes[0]) return true;
  const opening = /[[{]/g;
  let opened = 0;
  while (opened <= MAX_OPENED_IN_LARGE_BODY && opening.test(text)) opened++;
  return opened <= MAX_OPENED_IN_LARGE_BODY;
}

/** A body may pass the limit only by a gateway's list of references. */
export function fitsBodyLimit(body: unknown, bytes: number): boolean {
  if (bytes <= LIMITS.bodyBytes[0]) return true;
  const { query, variables } = (body ?? {}) as { query?: unknown; variables?: unknown };
  const lists =
    typeof query === 'string' && query.includes('_entities') ? Object.values(variables ?? {}) : [];
  const references = lists.flat().filter(isReference);
  const ofReferences = references.reduce(
    (sum, item) => sum + referenceKey(item).length + REFERENCE_FRAME,
    0,
  );
  return bytes - ofReferences <= LIMITS.bodyBytes[0];
}

function isReference(value: unknown): value is Reference {
  const { __typename, id } = (value ?? {}) as Partial<Record<string, unknown>>;
  return (
    typeof __typename === 'string' &&
    typeof id === 'string' &&
    __typename.length + id.length <= LONGEST_REFERENCE
  );
}

function referenceKey({ __typename, id }: Reference): string {
  return `${__typename} ${id}`;
}

/** Bounds the work of an operation that has passed validation, given its variables. */
export function checkWork(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Record<string, unknown> = {},
): void {
  const fragments = fragmentsOf(document);
  const count = tally();
  const defaults = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  const variables = { ...(Object.fromEntries(defaults) as object), ...given };
  const argument = (node: FieldNode, name: string): unknown => {
    const value = node.arguments?.find((candidate) => candidate.name.value === name)?.value;
    return value && valueFromASTUntyped(value, variables);
  };

  const walk = (
    set: SelectionSetNode,
    type: GraphQLNamedType | null | undefined,
    times: number,
    isEntity = false,
  ): void => {
    for (const selection of set.selections) {
      if (selection.kind !== Kind.FIELD) {
        const fragment =
          selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value) : selection;
        const condition = fragment?.typeCondition?.name.value;
        if (fragment)
          walk(
            fragment.selectionSet,
            condition ? schema.getType(condition) : type,
            times,
            isEntity,
          );
        continue;
      }
      count(isEntity && !selection.selectionSet ? 'entityFields' : 'cost', times);
      const field =
        isObjectType(type) || isInterfaceType(type)
          ? type.getFields()[selection.name.value]
          : undefined;
      if (!field || !selection.selectionSet) continue;
      if (type === schema.getMutationType() && isPublic(field)) count('publicMutations');

      let size = 1;
      if (field.name === '_entities') {
        const references = [argument(selection, 'representations')].flat();
        size = references.length;
        count('repeatedReferences', size);
        count(
          'references',
          new Set(references.map((item, index) => (isReference(item) ? referenceKey(item) : index)))
            .size,
        );
      } else if (field.args.some(({ name }) => name === 'first')) {
        const first = argument(selection, 'first');
        size =
          typeof first === 'number'
            ? Math.min(Math.max(first, 1), MAX_PAGE_SIZE)
            : DEFAULT_PAGE_SIZE;
        count('cost', times * LIST_COST);
      }
      walk(
        selection.selectionSet,
        getNamedType(field.type),
        times * size,
        field.name === '_entities',
      );
    }
  };
  walk(operation.selectionSet, schema.getRootType(operation.operation), 1);
}
