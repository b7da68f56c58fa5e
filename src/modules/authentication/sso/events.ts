import { z } from 'zod';
import { defineEvent, id, type EventMaker } from '../../../core/define-event.ts';

function ofConnection(what: string, description: string): EventMaker<string> {
  const change = defineEvent({
    action: `sso_connection.${what}`,
    description,
    target: 'connectionId',
    data: { connectionId: id },
  });
  return change.from((connectionId) => ({ connectionId }));
}

export const connectionCreated = ofConnection('created', 'An identity provider was added.');
export const connectionRetired = ofConnection('retired', 'A connection was ended for good.');
export const connectionDeleted = ofConnection('deleted', 'A connection with no links was deleted.');
export const connectionTested = ofConnection('tested', 'A test of a connection was begun.');

export const connectionUpdated = defineEvent({
  action: 'sso_connection.updated',
  description: 'A connection was changed, by an administrator or by new metadata of its provider.',
  target: 'connectionId',
  data: { connectionId: id, fields: z.array(z.string()) },
});

export const connectionWarned = defineEvent({
  action: 'sso_connection.warned',
  description:
    'A connection needs an administrator: `claims_withheld`, `last_administrator` or `metadata_unreadable`.',
  target: 'connectionId',
  data: { connectionId: id, reason: z.string() },
});

export const signInRefused = defineEvent({
  action: 'sso_connection.sign_in_refused',
  description: 'A sign-in through a provider ended without a code, for this `cause`.',
  target: 'connectionId',
  data: { connectionId: id, cause: z.string() },
  auditOnly: true,
});

function ofDomain<Shape extends z.ZodRawShape>(what: string, description: string, more: Shape) {
  return defineEvent({
    action: `sso_domain.${what}`,
    description,
    target: 'domain',
    data: { domain: z.string(), ...more },
  });
}

export const domainAdded = ofDomain('added', 'The tenant claimed an email domain.', {});
export const domainRemoved = ofDomain('removed', 'The tenant gave up an email domain.', {});
export const domainVerified = ofDomain('verified', 'A domain was proved to be the tenant’s.', {
  by: z.enum(['dns', 'operator']),
});

export const policyChanged = defineEvent({
  action: 'tenant.sso_policy_changed',
  description: 'It was set who must use single sign-on.',
  target: 'tenantId',
  data: { tenantId: id, requiredFor: z.string() },
});

export const exemptionChanged = defineEvent({
  action: 'user.break_glass_changed',
  description: 'An administrator was exempted from single sign-on, or no longer is.',
  target: 'userId',
  data: { userId: id, exempt: z.boolean() },
});

export const breakGlassUsed = defineEvent({
  action: 'user.break_glass_used',
  description:
    'A break-glass administrator passed a step of a sign-in that did not use single sign-on.',
  target: 'userId',
  data: { userId: id, method: z.string() },
});

export const identityLinked = defineEvent({
  action: 'user.sso_linked',
  description: 'An account was linked to an identity at a provider.',
  target: 'userId',
  data: {
    userId: id,
    connectionId: id,
    by: z.enum(['new_account', 'verified_domain', 'session', 'mailed_code']),
  },
});

export const identityUnlinked = defineEvent({
  action: 'user.sso_unlinked',
  description: 'A link to an identity at a provider was removed or replaced.',
  target: 'userId',
  data: { userId: id, connectionId: id },
});

export const linkMoveRequested = defineEvent({
  action: 'user.sso_link_move_requested',
  description: 'An administrator said that a link belongs to this user, who has yet to confirm it.',
  target: 'userId',
  data: { userId: id, fromUserId: id, connectionId: id },
  auditOnly: true,
});

export const formerNamesKept = defineEvent({
  action: 'user.former_names_kept',
  description:
    'Keyed digests of an erased leaver’s names were kept, so that a sign-in makes no new account.',
  target: 'userId',
  data: { userId: id },
  auditOnly: true,
});
