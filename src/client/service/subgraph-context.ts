import { GraphQLError } from 'graphql';
import { IamClientError } from '../request.ts';
import { createDecider, type Question } from './decisions.ts';
import {
  bearerIn,
  type AccessClaims,
  type Api,
  type ApplicationClaims,
  type TokenVerifier,
} from './token-verifier.ts';

type Particulars = Pick<Question, 'workspaceId' | 'attributes'>;

/** Each rejects with a GraphQL error that has its code. A field that calls none of them is public. */
export interface IamContext {
  /** From the signature alone, so a revoked session's token passes until it expires. */
  caller(): Promise<AccessClaims>;
  /** Asks the service, in one batch with the request's other questions. `permission` is `resource:action`. */
  can(permission: string, particulars?: Particulars): Promise<boolean>;
  /** The caller, or FORBIDDEN. */
  require(permission: string, particulars?: Particulars): Promise<AccessClaims>;
  /** For an application or a service account, whose token must be for this API and have its scopes. */
  application(api: Api): Promise<ApplicationClaims>;
}

interface Incoming {
  headers: { authorization?: string | undefined };
}

/** The `context` function of an Apollo Server, under Express, Fastify or on its own. It adds `iam`. */
export function subgraphContext(
  verifier: TokenVerifier,
): (incoming: Incoming | { req: Incoming }) => Promise<{ iam: IamContext }> {
  return (incoming) => {
    const { headers } = 'headers' in incoming ? incoming : incoming.req;
    const token = bearerIn(headers.authorization);
    const decide = createDecider(verifier.url, token);
    let claims: Promise<AccessClaims> | undefined;
    const iam: IamContext = {
      caller: () => (claims ??= verifier.accessToken(token).catch(asGraphQLError)),
      application: (api) => verifier.applicationToken(token, api).catch(asGraphQLError),
      async can(permission, particulars) {
        const [resource, action, ...rest] = permission.split(':');
        if (!resource || !action || rest.length > 0)
          throw new TypeError('A permission has the form resource:action.');
        await iam.caller();
        return (await decide({ ...particulars, resource, action }).catch(asGraphQLError)).allowed;
      },
      async require(permission, particulars) {
        if (await iam.can(permission, particulars)) return iam.caller();
        throw new GraphQLError(`This needs ${permission}.`, { extensions: { code: 'FORBIDDEN' } });
      },
    };
    return Promise.resolve({ iam });
  };
}

function asGraphQLError(error: unknown): never {
  if (!(error instanceof IamClientError)) throw error;
  throw new GraphQLError(error.message, { extensions: { code: error.code } });
}
