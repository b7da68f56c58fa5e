// Writes out, in roles, policy and keys, what a transition has implied while it was active.
import { isDeepStrictEqual } from 'node:util';
import { IamError } from '../../../base/errors.ts';
import type { Authority } from '../../../core/access/authority.ts';
import {
  needsSuccessor,
  permissionsOfRule,
  type PolicyRule,
  type Replacement,
} from '../../../core/access/compiled-policy.ts';
import { policyInForce } from '../../../core/access/policy-cache.ts';
import type { Role } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { updateRole } from '../roles/role-records.ts';
import { documentOf, storePolicy } from './policies.ts';

export interface Rewritten {
  roleIds: string[];
  apiKeyIds: string[];
  policyVersion?: number;
}

export async function replaceEverywhere(
  tx: Transaction,
  authority: Authority,
  replacement: Replacement,
): Promise<Rewritten> {
  const [resource = '', action = ''] = replacement.oldPermission.split(':');
  const coversOld = { hasSome: [replacement.oldPermission, `${resource}:*`, `*:${action}`] };
  const rewritten: Rewritten = { roleIds: [], apiKeyIds: [] };

  for (const role of await tx.role.findMany({ where: { permissions: coversOld } })) {
    if (role.fromTemplate) {
      requireSuccessor(role, replacement);
      continue;
    }
    const permissions = replaceIn(role.permissions, replacement);
    const { version } = await updateRole(tx, authority.actor, role, { permissions });
    if (version !== role.version) rewritten.roleIds.push(role.id);
  }
  for (const key of await tx.apiKey.findMany({ where: { scopes: coversOld, revokedAt: null } })) {
    const scopes = replaceIn(key.scopes, replacement);
    if (isDeepStrictEqual(scopes, key.scopes)) continue;
    await tx.apiKey.update({ where: { id: key.id }, data: { scopes } });
    rewritten.apiKeyIds.push(key.id);
  }
  return { ...rewritten, policyVersion: await replaceInPolicy(tx, authority, replacement) };
}

/** The template would undo a rewrite, and without one the role's holders would lose the new permission. */
function requireSuccessor(role: Role, replacement: Replacement): void {
  if (!needsSuccessor(role.permissions, replacement)) return;
  throw new IamError(
    'CONFLICT',
    `The role ${role.name} follows a template that lacks ${replacement.newPermission}. Ask an operator to add it first.`,
  );
}

function replaceIn(permissions: string[], replacement: Replacement): string[] {
  const kept = permissions.filter((permission) => permission !== replacement.oldPermission);
  return needsSuccessor(permissions, replacement) ? [...kept, replacement.newPermission] : kept;
}

async function replaceInPolicy(
  tx: Transaction,
  authority: Authority,
  replacement: Replacement,
): Promise<number | undefined> {
  const policy = await policyInForce(tx);
  if (!policy) return undefined;
  const document = documentOf(policy);
  const rules = document.rules.flatMap((rule) => replaceInRule(rule, replacement));
  if (isDeepStrictEqual(rules, document.rules)) return undefined;
  const comment = `Replace ${replacement.oldPermission} by ${replacement.newPermission}`;
  return (await storePolicy(tx, authority, { document: { ...document, rules }, comment })).version;
}

/** A deny keeps the old permission, which a wildcard elsewhere may still allow. */
function replaceInRule(rule: PolicyRule, replacement: Replacement): PolicyRule[] {
  const permissions = permissionsOfRule(rule);
  const actions = rule.actions.filter(
    (_, at) => rule.effect === 'DENY' || permissions[at] !== replacement.oldPermission,
  );
  const rest = actions.length > 0 ? [{ ...rule, actions }] : [];
  if (!needsSuccessor(permissions, replacement)) return rest;

  const [resource = '', action = ''] = replacement.newPermission.split(':');
  if (resource === rule.resource.toLowerCase()) return [{ ...rule, actions: [...actions, action] }];
  const successor = { ...rule, resource, actions: [action] };
  if (rest.length > 0) delete successor.id;
  return [...rest, successor];
}
