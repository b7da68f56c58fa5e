import type { SsoFinding } from '../../../generated/graphql.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { judgeRules } from './access-rules.ts';
import { identify, listClaims, type AssertedIdentity } from './claims.ts';
import { usableRules } from './connection-form.ts';
import type { Connection } from './connection-records.ts';
import { match, type Match } from './matching.ts';
import { ok, problem, warning, type ProviderStatement } from './protocol.ts';
import { quote, Refusal } from './refusal.ts';

/** What a real sign-in with this statement would do. */
export async function trialFindings(
  tx: Transaction,
  secrets: Secrets,
  connection: Connection,
  statement: ProviderStatement,
): Promise<SsoFinding[]> {
  const findings = [
    ok(`The provider’s answer is genuine and meant for us. ${listClaims(statement)}`),
    ...(statement.weakAlgorithms ?? []).map((name) =>
      warning(
        `The provider uses ${name}, which is no longer safe. Have it sign with SHA-256 and encrypt with RSA-OAEP, then set refuseWeakAlgorithms.`,
      ),
    ),
  ];
  try {
    const identity = identify(connection, statement);
    findings.push(
      ...aboutPerson(connection, identity),
      aboutAccount(await match(tx, secrets, connection, identity)),
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    findings.push(problem(error.message));
  }
  return [...findings, ...(await aboutRules(tx, connection, statement))];
}

function aboutPerson(
  connection: Connection,
  { subject, profile, statement }: AssertedIdentity,
): SsoFinding[] {
  const findings = [ok(`The person is identified as ${quote(subject)}.`)];
  if (!statement.subject && !connection.subjectClaim) {
    findings.push(
      warning(
        'The NameID is missing or transient, so an attribute stands in. Name a lasting one as subjectClaim.',
      ),
    );
  }
  const fields = Object.entries(profile).filter(([, value]) => value != null);
  if (fields.length > 0) {
    findings.push(
      ok(`The profile: ${fields.map(([field, value]) => `${field} ${quote(value)}`).join(', ')}.`),
    );
  }
  for (const { field, claim } of connection.profileClaims) {
    if (!Object.hasOwn(statement.claims, claim)) {
      findings.push(warning(`The claim ${quote(claim)}, for ${field}, was not sent.`));
    }
  }
  if (connection.trustMfa && !statement.usedMfa) {
    findings.push(
      warning(
        'The provider reported no second factor, so the tenant’s own rules for factors apply.',
      ),
    );
  }
  return findings;
}

function aboutAccount(found: Match): SsoFinding {
  switch (found.kind) {
    case 'linked':
      return ok(`They would sign in to the linked account ${quote(found.user.primaryEmail)}.`);
    case 'by_directory':
    case 'by_address':
      return ok(`They would be linked to the account ${quote(found.user.primaryEmail)}.`);
    case 'new':
      return ok(`An account would be made for ${quote(found.email)}.`);
    case 'none':
      return problem(`${found.why} They could sign in only after confirming a link to an account.`);
  }
}

async function aboutRules(
  tx: Transaction,
  connection: Connection,
  statement: ProviderStatement,
): Promise<SsoFinding[]> {
  const { accessRules } = connection;
  if (accessRules.length === 0) return [];
  const { met, unknown } = judgeRules(connection, statement);
  const usable = await usableRules(tx, accessRules);
  const findings = met.map(({ claim, value, groupId, roleId }) =>
    ok(`${quote(claim)} has ${quote(value)}, which gives ${groupId ?? roleId ?? ''}.`),
  );
  for (const claim of new Set(unknown.map((rule) => rule.claim))) {
    findings.push(
      warning(
        `The provider withheld ${quote(claim)}, as Entra does for people in very many groups. Its rules would neither give nor take anything.`,
      ),
    );
  }
  for (const { value } of accessRules.filter((rule) => !usable.includes(rule))) {
    findings.push(warning(`The group, role or workspace of the rule for ${quote(value)} is gone.`));
  }
  return findings.length > 0
    ? findings
    : [warning('None of the access rules applies to this person.')];
}
