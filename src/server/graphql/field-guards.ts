import {
  defaultFieldResolver,
  isObjectType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLSchema,
} from 'graphql';
import { IamError, invalidInput } from '../../base/errors.ts';
import { rejectUnstorableText } from '../../base/input.ts';
import type { RequestContext } from '../../core/access/request-context.ts';
import type { Core } from '../../core/core.ts';
import { describeError } from '../../infra/telemetry/logger.ts';
import { idempotentRunner, type IdempotentRunner } from './idempotency.ts';

type Arguments = Record<string, unknown>;
type Field = GraphQLField<unknown, RequestContext, Arguments>;
type Resolver = GraphQLFieldResolver<unknown, RequestContext, Arguments>;

export function isPublic(field: Pick<Field, 'astNode'>): boolean {
  return field.astNode?.directives?.some(({ name }) => name.value === 'public') ?? false;
}

/** Applies the conventions of the API to every field, so that no resolver can forget one. */
export function guardFields(schema: GraphQLSchema, core: Core): void {
  const runIdempotently = idempotentRunner(core);
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith('__')) continue;
    for (const field of Object.values<Field>(type.getFields())) {
      if (type === schema.getMutationType()) guardMutation(field, core, runIdempotently);
      else if (field.args.length > 0)
        field.resolve = checkingText(field.resolve ?? defaultFieldResolver);
      if (type === schema.getQueryType()) guardQuery(schema, field, core);
    }
  }
}

function checkingText(resolve: Resolver): Resolver {
  return (parent, args, request, info) => {
    rejectUnstorableText(args, 'input');
    return resolve(parent, args, request, info);
  };
}

function guardQuery(schema: GraphQLSchema, field: Field, { database }: Core): void {
  // A gateway reads the SDL before anyone has signed in.
  if (field.name === '_service' || isPublic(field)) return;
  const resolve = field.resolve ?? defaultFieldResolver;
  field.resolve = (parent, args, request, info) =>
    database.changes.whileReading(async () => {
      await request.caller();
      if (field.name === '_entities') checkReferences(schema, args.representations as unknown[]);
      return resolve(parent, args, request, info);
    });
}

function checkReferences(schema: GraphQLSchema, references: unknown[]): void {
  for (const reference of references) {
    const name = (reference as { __typename?: unknown }).__typename;
    const type = typeof name === 'string' ? schema.getType(name) : undefined;
    const isEntity = type?.astNode?.directives?.some((directive) => directive.name.value === 'key');
    if (!isEntity)
      throw invalidInput('representations', 'Each must have the __typename of an entity.');
  }
}

function guardMutation(field: Field, core: Core, runIdempotently: IdempotentRunner): void {
  const resolve = field.resolve ?? defaultFieldResolver;
  const needsCaller = !isPublic(field);
  field.resolve = async (parent, args, request, info) => {
    try {
      request.reset();
      const caller = needsCaller ? await request.caller() : undefined;
      rejectUnstorableText(args, 'input');
      const work = async (): Promise<unknown> => await resolve(parent, args, request, info);
      return await runIdempotently({ request, caller, args, info }, work);
    } catch (error) {
      if (!(error instanceof IamError) || ['UNAUTHENTICATED', 'FORBIDDEN'].includes(error.code))
        throw error;
      if (error.code === 'UNAVAILABLE') {
        core.logger.warn(
          { requestId: request.origin.requestId, error: describeError(error) },
          'unavailable',
        );
      }
      const { code, message, retryAfterSeconds } = error;
      return { error: { code, message, field: error.field, retryAfterSeconds } };
    }
  };
}
