// GraphQL's rule that fields of one name can be merged compares every two of them, which takes
// seconds for some queries within the limits. Here it sees a query whose repeats are merged already.
import type { GraphQLRequestListener } from '@apollo/server';
import {
  Kind,
  OverlappingFieldsCanBeMergedRule,
  print,
  specifiedRules,
  validate,
  visit,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLError,
  type GraphQLSchema,
  type NamedTypeNode,
  type NameNode,
  type SelectionNode,
  type SelectionSetNode,
  type ValidationRule,
} from 'graphql';
import { fragmentsOf } from './limits.ts';

const OTHER_RULES = specifiedRules.filter((rule) => rule !== OverlappingFieldsCanBeMergedRule);
/** Two different fields of one name and type conflict, so a third would only say so again. */
const KINDS_OF_ONE_NAME = 2;

const verdicts = new WeakMap<DocumentNode, readonly GraphQLError[]>();

/**
 * Apollo Server's rules cannot be exchanged. So it is given an empty document to validate, and
 * `reportVerdict` reports what is wrong with the real one.
 */
export const validationDidStart: GraphQLRequestListener<object>['validationDidStart'] = (
  request,
) => {
  const { schema, document } = request;
  const standIn: DocumentNode = { kind: Kind.DOCUMENT, definitions: [] };
  verdicts.set(standIn, errorsIn(schema, document));
  Object.assign(request, { document: standIn });
  return Promise.resolve(() => {
    Object.assign(request, { document });
    return Promise.resolve();
  });
};

export const reportVerdict: ValidationRule = (context) => {
  for (const error of verdicts.get(context.getDocument()) ?? []) context.reportError(error);
  return {};
};

function errorsIn(schema: GraphQLSchema, document: DocumentNode): readonly GraphQLError[] {
  const errors = validate(schema, document, OTHER_RULES);
  if (errors.length > 0) return errors;
  const fragments = fragmentsOf(document);
  const definitions = document.definitions
    .filter((node) => node.kind === Kind.OPERATION_DEFINITION)
    .map((node) => ({ ...node, selectionSet: merged([node.selectionSet], fragments) }));
  return validate(schema, { ...document, definitions }, [OverlappingFieldsCanBeMergedRule]);
}

type Fragments = ReadonlyMap<string, FragmentDefinitionNode>;

/** One set that has each field once for each type that it is asked of, and no named fragment. */
function merged(sets: readonly SelectionSetNode[], fragments: Fragments): SelectionSetNode {
  const fields = sets.flatMap((set) => fieldsIn(set, fragments));
  const alike = Map.groupBy(
    fields,
    ({ on, field }) => `${on?.name.value ?? ''} ${(field.alias ?? field.name).value}`,
  );
  const selections = [...alike.values()].flatMap((namesakes) =>
    [...Map.groupBy(namesakes, ({ field }) => callOf(field)).values()]
      .slice(0, KINDS_OF_ONE_NAME)
      .flatMap((repeats) => oneOf(repeats, fragments)),
  );
  return { kind: Kind.SELECTION_SET, selections };
}

interface Asked {
  field: FieldNode;
  /** The innermost type condition around it. */
  on: NamedTypeNode | undefined;
}

function fieldsIn(set: SelectionSetNode, fragments: Fragments, on?: NamedTypeNode): Asked[] {
  return set.selections.flatMap((selection) => {
    if (selection.kind === Kind.FIELD) return { field: selection, on };
    const fragment =
      selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value) : selection;
    return fragment ? fieldsIn(fragment.selectionSet, fragments, fragment.typeCondition ?? on) : [];
  });
}

function oneOf(repeats: Asked[], fragments: Fragments): SelectionNode {
  const { field, on } = repeats[0] as Asked;
  const sets = repeats.flatMap((repeat) => repeat.field.selectionSet ?? []);
  const whole = sets.length > 0 ? { ...field, selectionSet: merged(sets, fragments) } : field;
  if (!on) return whole;
  const selectionSet: SelectionSetNode = { kind: Kind.SELECTION_SET, selections: [whole] };
  return { kind: Kind.INLINE_FRAGMENT, typeCondition: on, selectionSet };
}

/** The field's name and arguments, whatever their order. */
function callOf({ name, arguments: given = [] }: FieldNode): string {
  const printed = given.toSorted(byName).map((argument) =>
    print(
      visit(argument, {
        ObjectValue: { leave: (node) => ({ ...node, fields: node.fields.toSorted(byName) }) },
      }),
    ),
  );
  return [name.value, ...printed].join();
}

function byName(first: { name: NameNode }, second: { name: NameNode }): number {
  return first.name.value < second.name.value ? -1 : 1;
}
