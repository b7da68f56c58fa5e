import type { Resolvers } from '../../../generated/graphql.ts';
import type { TemplateRollout } from '../../authorization/roles/template-rollout.ts';
import type { Declarations } from './declarations.ts';

interface Services {
  declarations: Declarations;
  templateRollout: TemplateRollout;
}

export function declarationResolvers({ declarations, templateRollout }: Services): Resolvers {
  return {
    Query: {
      roleTemplates: async (_, __, request) => declarations.templates(await request.caller()),
    },
    Mutation: {
      async declarePermissions(_, { input }, request) {
        await declarations.declare(await request.caller(), input);
        return {};
      },
      async undeclarePermissions(_, { input }, request) {
        await declarations.undeclare(await request.caller(), input);
        return {};
      },
      saveRoleTemplate: async (_, { input }, request) => ({
        roleTemplate: await declarations.saveTemplate(await request.caller(), input),
      }),
      async deleteRoleTemplate(_, { input }, request) {
        await declarations.deleteTemplate(await request.caller(), input);
        return {};
      },
    },
    RoleTemplate: { shadowedIn: ({ name }) => templateRollout.shadowedIn(name) },
  };
}
