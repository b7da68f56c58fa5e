import { z } from 'zod';
import { invalidInput } from '../../../base/errors.ts';
import { line } from '../../../base/input.ts';
import { runPaced, type Steps } from '../../../base/pace.ts';
import {
  EVERYONE,
  permissionsOfRule,
  type PolicyRule,
} from '../../../core/access/compiled-policy.ts';
import { SAFEGUARDED } from '../../../core/access/engine.ts';
import { describeProblems, problemsOf, type Problem } from '../../../core/access/logic-form.ts';
import { covers, isPlatformPermission, PERMISSION_FORM } from '../../../core/access/permissions.ts';
import { ADMINISTRATOR } from '../../../core/access/roles.ts';
import { conditionForm } from './condition-form.ts';

const MAX_RULES = 2000;
/** Roles times actions, over all rules: the size of the compiled policy. */
const MAX_STATEMENTS = 50_000;
/** Of the problems, and of the warnings. Nobody reads more, and a document could have 100,000. */
const MAX_REMARKS = 1000;

export interface PolicyDocument {
  version?: number;
  rules: PolicyRule[];
  defaultEffect?: 'DENY';
}

/** One part of a permission, in any case. */
export const namePart = z
  .string()
  .refine(
    (part) => PERMISSION_FORM.test(`${part.toLowerCase()}:*`),
    'must be a name of up to 63 letters, digits, _, . and -, or * alone',
  );

const ruleForm = z.strictObject({
  id: z
    .string()
    .regex(/^[\w.-]{1,100}$/, 'must be up to 100 letters, digits, _, . and -')
    .optional(),
  description: line(1000).optional(),
  roles: z.array(line(100)).min(1, 'must name a role, or *').max(100),
  resource: namePart,
  actions: z.array(namePart).min(1, 'must name an action, or *').max(100),
  effect: z.enum(['ALLOW', 'DENY']),
  condition: conditionForm.optional(),
});

export const documentForm = z.strictObject({
  version: z.int().min(1).optional(),
  rules: z.array(ruleForm).max(MAX_RULES).superRefine(checkRulesTogether),
  defaultEffect: z.literal('DENY', 'must be DENY: what no rule allows is denied').optional(),
});

function checkRulesTogether(rules: PolicyRule[], context: z.RefinementCtx): void {
  const ids = new Set<string>();
  rules.forEach(({ id }, index) => {
    if (id === undefined) return;
    if (ids.has(id))
      context.addIssue({
        code: 'custom',
        path: [index, 'id'],
        message: 'is the id of an earlier rule',
      });
    ids.add(id);
  });
  const statements = rules.reduce(
    (sum, { roles, actions }) => sum + roles.length * actions.length,
    0,
  );
  if (statements > MAX_STATEMENTS) {
    context.addIssue(`must have at most ${MAX_STATEMENTS} pairs of a role and an action`);
  }
}

const frameForm = documentForm.extend({ rules: z.array(z.unknown()).max(MAX_RULES) });
const togetherForm = z.custom<PolicyRule[]>().superRefine(checkRulesTogether);

/** What `documentForm` does, a rule at a time. */
export function* checkDocument(
  value: unknown,
): Steps<{ document?: PolicyDocument; problems: Problem[] }> {
  const frame = frameForm.safeParse(value);
  const ofFrame = frame.error ? problemsOf(frame.error) : [];
  const problems = ofFrame.filter(({ path }) => path === 'version');
  const given =
    frameForm.shape.rules.safeParse((value as { rules?: unknown } | null)?.rules).data ?? [];
  const rules: PolicyRule[] = [];
  for (const [at, rule] of given.entries()) {
    if (problems.length >= MAX_REMARKS) break;
    const { data, error } = ruleForm.safeParse(rule);
    if (data) rules.push(data);
    else problems.push(...problemsOf(error, ['rules', at]).slice(0, MAX_REMARKS));
    yield;
  }
  const { error } = togetherForm.safeParse(rules.length === given.length ? rules : []);
  if (error) problems.push(...problemsOf(error, ['rules']));
  problems.push(...ofFrame.filter(({ path }) => path !== 'version'));
  if (frame.data && problems.length === 0) return { document: { ...frame.data, rules }, problems };
  return { problems: problems.slice(0, MAX_REMARKS) };
}

export async function parseDocument(value: unknown): Promise<PolicyDocument> {
  const { document, problems } = await runPaced(checkDocument(value));
  if (document) return document;
  const field = ['document', problems[0]?.path].filter(Boolean).join('.');
  throw invalidInput(field, describeProblems(problems));
}

/** What is valid, and probably does not do what its author thinks. */
export function* warningsAbout(
  rules: PolicyRule[],
  tenant: { roleNames: Set<string>; isPlatform: boolean },
): Steps<Problem[]> {
  const warnings: Problem[] = [];
  for (const [index, rule] of rules.entries()) {
    if (warnings.length >= MAX_REMARKS) break;
    const warn = (part: string, message: string): void => {
      warnings.push({ path: `rules[${index}].${part}`, message });
    };
    rule.roles.forEach((role, at) => {
      if (role !== EVERYONE && !tenant.roleNames.has(role))
        warn(`roles[${at}]`, 'no role has this name');
    });
    const deniesAdministrators =
      rule.effect === 'DENY' &&
      rule.roles.some((role) => role === ADMINISTRATOR || role === EVERYONE);
    permissionsOfRule(rule).forEach((permission, at) => {
      if (!tenant.isPlatform && isPlatformPermission(permission)) {
        warn(`actions[${at}]`, `only operators can hold ${permission}`);
      }
      if (deniesAdministrators && SAFEGUARDED.some((kept) => covers(permission, kept))) {
        warn(`actions[${at}]`, `administrators keep ${SAFEGUARDED.join(' and ')} all the same`);
      }
    });
    yield;
  }
  return warnings.slice(0, MAX_REMARKS);
}
