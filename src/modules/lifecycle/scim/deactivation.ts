// A deactivation always takes effect, and a directory lifts only its own.
import { statusOf } from '../../../core/access/user-status.ts';
import type { Actor } from '../../../core/record.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { changeStatus, DISABLE, ENABLE } from '../../identity/accounts/user-status-changes.ts';
import { USER } from './schemas.ts';
import { booleanOf, memberOf } from './values.ts';

interface Work {
  tx: Transaction;
  waysIn: WaysIn;
  directory: { actor: Actor };
}

const ACTIVE = ['active', `${USER.schema.id}:active`.toLowerCase()];

/** Whether a request ends with `active` false. It reads nothing else, so no other fault can hide that. */
export function asksToDeactivate(method: string, body: unknown): boolean {
  const operations = method === 'PATCH' ? memberOf(body, 'Operations') : { op: 'add', value: body };
  const [given] = [[operations].flat().flatMap(valuesOfActive).at(-1)].flat();
  const value = memberOf(given, 'value') ?? given;
  return booleanOf(value) === false;
}

function valuesOfActive(operation: unknown): unknown[] {
  const [op, path, value] = ['op', 'path', 'value'].map((name) => memberOf(operation, name));
  if (!['add', 'replace'].includes(wordOf(op))) return [];
  if (ACTIVE.includes(wordOf(path))) return [value];
  if (!['', USER.schema.id.toLowerCase()].includes(wordOf(path))) return [];
  return [value, memberOf(value, USER.schema.id)]
    .flatMap((holder) => ACTIVE.map((name) => memberOf(holder, name)))
    .filter((found) => found !== undefined);
}

function wordOf(given: unknown): string {
  return typeof given === 'string' ? given.trim().toLowerCase() : '';
}

export function deactivate({ tx, waysIn, directory }: Work, user: User): Promise<User> {
  const isLocked = statusOf(user) === 'locked';
  return changeStatus(tx, waysIn, directory.actor, user, {
    ...DISABLE,
    disabledBy: isLocked ? 'directory_over_lock' : 'directory',
    lockedUntil: isLocked ? user.lockedUntil : null,
  });
}

export async function reactivate({ tx, waysIn, directory }: Work, user: User): Promise<User> {
  if (!(await isDeactivatedByDirectory(tx, user))) return user;
  const lock = { to: () => 'locked' as const, lockedUntil: user.lockedUntil };
  return changeStatus(tx, waysIn, directory.actor, user, {
    ...ENABLE,
    ...(user.disabledBy === 'directory_over_lock' && lock),
  });
}

/** Ask before a take-over changes the user's `source`. */
export async function isDeactivatedByDirectory(tx: Transaction, user: User): Promise<boolean> {
  if (user.status !== 'disabled') return false;
  if (user.disabledBy) return user.disabledBy !== 'administrator';
  if (user.source !== 'scim') return false;
  // Release 0.1.0 shows it only in the audit trail. With no record left, the directory is believed.
  const [last] = await tx.$queryRaw<{ isDirectory: boolean }[]>`
    SELECT EXISTS (
      SELECT FROM audit_events p WHERE p.subject_pseudonym = d.subject_pseudonym
        AND p.action = 'user.provisioned' AND p.request_id = d.request_id) AS "isDirectory"
    FROM audit_events d WHERE d.subject_pseudonym = ${user.pseudonym} AND d.action = 'user.disabled'
    ORDER BY d.occurred_at DESC LIMIT 1`;
  return last?.isDirectory ?? true;
}
