// The APIs and applications for all tenants, with their secrets, permissions and role templates.
import { PLATFORM_TENANT_ID } from '../../base/ids.ts';
import type { Api, Application } from '../../generated/prisma/client.ts';
import { isPublic } from '../../modules/oauth/applications/application-form.ts';
import { isSecret } from '../../modules/oauth/applications/secret-records.ts';
import type { ApplicationEntry, PlatformFile } from './file-form.ts';
import type { Path } from './findings.ts';
import { rehearseRegistration, type Registrars } from './rehearsals.ts';
import { resolveSecret, type Secret } from './secret-reference.ts';
import { hasKeys, stepIfNeeded, type Planning, type Step, type Subject } from './steps.ts';

type Work = (services: Registrars) => Promise<unknown>;
/** Adds a step if `wanted` differs from `current`. `before` is left out of the rehearsal. */
type Plan = (
  subject: Subject,
  current: object | undefined,
  wanted: object,
  work: Work,
  before?: () => Promise<void>,
) => void;

const ONLY_FOR_OPERATORS = 'exists for the tenant platform alone, and not for all tenants';

export async function applicationSteps(planning: Planning, file: PlatformFile): Promise<Step[]> {
  const { app, findings } = planning;
  const works = new Map<Step, Work>();
  const plan: Plan = (subject, current, wanted, work, before) => {
    const [step] = stepIfNeeded(subject, current, wanted, async () => {
      await before?.();
      return work(app.oauth);
    });
    if (step) works.set(step, work);
  };
  for (const [resource, wanted] of Object.entries(file.apis ?? {})) {
    const current = await app.oauth.apis.byResource(PLATFORM_TENANT_ID, resource);
    planApi(planning, plan, resource, current, wanted);
  }
  for (const [key, wanted] of Object.entries(file.applications ?? {})) {
    const current = await findApplication(planning, app.oauth, key);
    await planApplication(planning, plan, key, current, wanted);
    planDeclarations(planning, plan, key, current, wanted);
  }

  if (works.size > 0) {
    await rehearseRegistration(app, async (services) => {
      for (const [{ path }, work] of works) await findings.check(path, () => work(services));
    });
  }
  return [...works.keys()];
}

function planApi(
  { operator, findings }: Planning,
  plan: Plan,
  resource: string,
  current: Api | undefined,
  wanted: NonNullable<PlatformFile['apis']>[string],
): void {
  const subject = { kind: 'API', name: resource, path: ['apis', resource] };
  if (current?.allTenants === false) findings.mistake(subject.path, ONLY_FOR_OPERATORS);
  else if (current) {
    const input = { ...wanted, id: current.id, expectedVersion: current.version };
    plan(subject, current, wanted, ({ apis }) => apis.update(operator, input));
  } else if (hasKeys(findings, subject.path, wanted, ['name'])) {
    const input = { ...wanted, resource, allTenants: true };
    plan(subject, undefined, wanted, ({ apis }) => apis.create(operator, input));
  }
}

async function planApplication(
  planning: Planning,
  plan: Plan,
  key: string,
  current: Application | undefined,
  entry: ApplicationEntry,
): Promise<void> {
  const { operator, findings } = planning;
  const path = ['applications', key];
  const subject = { kind: 'application', name: key, path };
  const wanted = { ...entry, secret: undefined, permissions: undefined, roleTemplates: undefined };
  const secret = await secretToSet(planning, [...path, 'secret'], current, entry);

  if (!current) {
    const needsSecret =
      wanted.type && !isPublic({ type: wanted.type }) && !(wanted.jwks ?? wanted.jwksUri);
    if (needsSecret) hasKeys(findings, path, entry, ['secret']);
    if (!hasKeys(findings, path, wanted, ['name', 'type'])) return;
    const input = { ...wanted, clientId: wanted.clientId ?? key };
    const create: Work = ({ applications }) =>
      applications.create(operator, { ...input, key, allTenants: true }, secret?.value);
    plan(subject, undefined, { ...input, secret: secret?.source }, create, secret?.store);
    return;
  }

  if (!current.allTenants) findings.mistake(path, ONLY_FOR_OPERATORS);
  for (const fixed of ['type', 'clientId'] as const) {
    if ((wanted[fixed] ?? current[fixed]) !== current[fixed])
      findings.mistake([...path, fixed], `is ${current[fixed]}, and cannot be changed`);
  }
  const { id, version: expectedVersion } = current;
  plan(subject, current, wanted, ({ applications }) =>
    applications.update(operator, { ...wanted, id, expectedVersion }),
  );
  if (!secret) return;
  const rotate: Work = ({ applicationSecrets }) =>
    applicationSecrets.rotate(operator, { id }, secret.value);
  const ofSecret = { kind: 'client secret', name: key, path: [...path, 'secret'] };
  plan(ofSecret, undefined, { secret: secret.source }, rotate, secret.store);
}

/** Undefined if the file names none, or the application has it already. */
async function secretToSet(
  { app, operator, findings, folder }: Planning,
  path: Path,
  current: Application | undefined,
  { secret: reference }: ApplicationEntry,
): Promise<Secret | undefined> {
  const secret = reference && (await findings.check(path, () => resolveSecret(reference, folder)));
  if (!secret) return undefined;
  const stored = current ? await app.oauth.applicationSecrets.of(operator, current) : [];
  const newest = stored.find(({ expiresAt }) => !expiresAt);
  if (newest && secret.store) {
    findings.warn(path, 'the file is missing, and the application keeps the secret that it has');
    return undefined;
  }
  await findings.check(path, () => secret.check?.());
  return newest && isSecret(newest, secret.value) ? undefined : secret;
}

function planDeclarations(
  planning: Planning,
  plan: Plan,
  key: string,
  current: Application | undefined,
  { permissions = {}, roleTemplates = {} }: ApplicationEntry,
): void {
  const { operator, declared, templates } = planning;
  const isOwn = (row: { applicationId: string }): boolean => row.applicationId === current?.id;
  // An application that a rehearsal could not make has had its mistake noted.
  const onApplication =
    (work: (services: Registrars, applicationId: string) => Promise<unknown>): Work =>
    async (services) => {
      const application = await findApplication(planning, services, key);
      return application && work(services, application.id);
    };

  for (const [name, description] of Object.entries(permissions)) {
    plan(
      { kind: 'permission', name, path: ['applications', key, 'permissions', name] },
      declared.find((row) => row.name === name && isOwn(row)),
      { description },
      onApplication(({ declarations }, applicationId) =>
        declarations.declare(operator, { applicationId, permissions: [{ name, description }] }),
      ),
    );
  }
  for (const [name, wanted] of Object.entries(roleTemplates)) {
    const path = ['applications', key, 'roleTemplates', name];
    const template = templates.find((row) => row.name === name && isOwn(row));
    if (!template) hasKeys(planning.findings, path, wanted, ['permissions']);
    const whole = { permissions: [], ...template, ...wanted, name };
    plan(
      { kind: 'role template', name, path },
      template,
      wanted,
      onApplication(({ declarations }, applicationId) =>
        declarations.saveTemplate(operator, { ...whole, applicationId }),
      ),
    );
  }
}

async function findApplication(
  { operator }: Planning,
  { applications }: Registrars,
  key: string,
): Promise<Application | undefined> {
  return (await applications.list(operator, { key })).nodes[0];
}
