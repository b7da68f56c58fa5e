import type { Core } from '../../core/core.ts';
import { ago, type Module } from '../../core/module.ts';
import { namesFrom } from '../../core/names.ts';
import * as groupEvents from './groups/events.ts';
import { GroupQueries } from './groups/group-queries.ts';
import { Groups } from './groups/groups.ts';
import { groupResolvers } from './groups/resolvers.ts';
import { AccessReview } from './policies/access-review.ts';
import { Decisions } from './policies/decisions.ts';
import * as policyEvents from './policies/events.ts';
import { policyOperations } from './policies/operations.ts';
import { Policies } from './policies/policies.ts';
import { decisionResolvers, policyResolvers, transitionResolvers } from './policies/resolvers.ts';
import { Transitions } from './policies/transitions.ts';
import { UsageCounter } from './policies/usage-counter.ts';
import { UsageReport } from './policies/usage-report.ts';
import { Assignments } from './roles/assignments.ts';
import * as roleEvents from './roles/events.ts';
import { roleResolvers, workspaceResolvers } from './roles/resolvers.ts';
import { RoleQueries } from './roles/role-queries.ts';
import { Roles } from './roles/roles.ts';
import { TemplateRollout } from './roles/template-rollout.ts';
import { Workspaces } from './roles/workspaces.ts';

export interface AuthorizationExports {
  roles: Roles;
  policies: Policies;
  templateRollout: TemplateRollout;
  roleQueries: RoleQueries;
  workspaces: Workspaces;
}

/** Roles, groups and policies, and the decisions that follow from them. */
export function authorizationModule(core: Core): Module<AuthorizationExports> {
  const { database, guard } = core;
  const templateRollout = new TemplateRollout(core);
  const exports = {
    roles: new Roles(guard, (tenantId) => templateRollout.nameFreed(tenantId)),
    policies: new Policies(database, guard, core.observe),
    templateRollout,
    roleQueries: new RoleQueries(core),
    workspaces: new Workspaces(database, guard),
  };
  const transitions = new Transitions(database, guard, core.observe);
  const usageCounter = new UsageCounter(core);
  const services = {
    ...core,
    ...exports,
    assignments: new Assignments(database, guard, core.applicationLookup),
    groups: new Groups(guard),
    groupQueries: new GroupQueries(database),
    transitions,
    usageReport: new UsageReport(database, usageCounter),
    decisions: new Decisions({ ...core, transitions, usageCounter }),
    accessReview: new AccessReview(core),
  };

  return {
    name: 'authorization',
    exports,
    resolvers: [
      roleResolvers(services),
      workspaceResolvers(services),
      groupResolvers(services),
      policyResolvers(services),
      decisionResolvers(services),
      transitionResolvers(services),
    ],
    operations: policyOperations(services),
    events: [groupEvents, policyEvents, roleEvents],
    jobs: [
      {
        name: 'role-templates.catch-up',
        cron: '* * * * *',
        description: 'Brings the role templates to tenants that are behind.',
        run: (signal) => templateRollout.catchUp(signal),
      },
    ],
    names: [
      {
        idPrefix: 'rol',
        noun: 'role',
        seenWith: 'role:read',
        namesOf: namesFrom(exports.roleQueries.visibleById, (role) => role.name),
      },
      {
        idPrefix: 'grp',
        noun: 'group',
        seenWith: 'group:read',
        namesOf: namesFrom(services.groupQueries.visibleById, (group) => group.displayName),
      },
      {
        idPrefix: 'wsp',
        noun: 'workspace',
        seenWith: 'workspace:read',
        namesOf: namesFrom(exports.workspaces.visibleById, ({ name }) => name),
      },
    ],
    retention: [
      {
        table: 'iam_transition_usage',
        expired: `day < ${ago('90 days')}`,
        data: 'Counts of the questions asked during a permission transition',
        kept: '90 days',
      },
    ],
    onStop: () => usageCounter.flush(),
  };
}
