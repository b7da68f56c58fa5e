import { z } from 'zod';
import { IamError, invalidInput, notFound } from '../../../base/errors.ts';
import { parseInput } from '../../../base/input.ts';
import { changedFields, requireAtMost } from '../../../core/access/administration.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import { judge } from '../../../core/access/guard/judgement.ts';
import { record } from '../../../core/record.ts';
import type {
  DeclarePermissionsInput,
  DeleteRoleTemplateInput,
  SaveRoleTemplateInput,
  UndeclarePermissionsInput,
} from '../../../generated/graphql.ts';
import type { Application, RoleTemplate } from '../../../generated/prisma/client.ts';
import { PLATFORM_SCOPE, type Database, type Transaction } from '../../../infra/db/database.ts';
import { foldedName, permissionForm, without } from '../../authorization/roles/role-records.ts';
import type { TemplateRollout } from '../../authorization/roles/template-rollout.ts';
import { needsConsent } from '../applications/application-form.ts';
import type { Applications } from '../applications/applications.ts';
import { requireOwn } from '../protocol/ownership.ts';
import {
  permissionsDeclared,
  permissionsUndeclared,
  templateDeleted,
  templateSaved,
} from './events.ts';
import { declarableName, permissionDescription, templateForm } from './forms.ts';

const MAX_PERMISSIONS = 2000;
const MAX_TEMPLATES = 200;

const declarationList = z.object({
  permissions: z
    .array(z.object({ name: declarableName, description: permissionDescription }))
    .max(MAX_PERMISSIONS),
});

interface Dependencies {
  database: Pick<Database, 'inTenant'>;
  applications: Applications;
  templateRollout: Pick<TemplateRollout, 'start'>;
}

/** The permissions and role templates that applications declare. */
export class Declarations {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  templates(authority: Authority): Promise<RoleTemplate[]> {
    requirePermission(authority, 'tenant:read');
    return this.#deps.database.inTenant(PLATFORM_SCOPE, (tx) =>
      tx.roleTemplate.findMany({ orderBy: { name: 'asc' } }),
    );
  }

  declare(authority: Authority, input: DeclarePermissionsInput): Promise<void> {
    return this.#change(authority, input, async (tx, application) => {
      const { id: applicationId, tenantId } = application;
      if (needsConsent(application))
        throw invalidInput(
          'applicationId',
          'An application that registered itself declares nothing.',
        );
      const { permissions } = parseInput(declarationList, input);
      const wanted = new Map(permissions.map(({ name, description }) => [name, description]));
      const where = { name: { in: [...wanted.keys()] } };
      for (const known of await tx.declaredPermission.findMany({ where })) {
        if (known.applicationId !== applicationId) throw takenByAnother(known.name, 'permissions');
        if (known.description === wanted.get(known.name)) wanted.delete(known.name);
      }
      if (wanted.size === 0) return;
      const names = [...wanted.keys()];
      await tx.declaredPermission.deleteMany({ where: { name: { in: names } } });
      await tx.declaredPermission.createMany({
        data: [...wanted].map(([name, description]) => ({
          tenantId,
          applicationId,
          name,
          description,
        })),
      });
      requireAtMost(MAX_PERMISSIONS, await tx.declaredPermission.count(), 'declared permissions');
      await record(tx, authority.actor, permissionsDeclared({ applicationId, permissions: names }));
    });
  }

  undeclare(authority: Authority, input: UndeclarePermissionsInput): Promise<void> {
    return this.#change(authority, input, async (tx, { id: applicationId }) => {
      const names = parseInput(z.array(permissionForm).max(MAX_PERMISSIONS), input.names, 'names');
      const permissions = [...new Set(names)];
      const { count } = await tx.declaredPermission.deleteMany({
        where: { applicationId, name: { in: permissions } },
      });
      if (count < permissions.length) throw notFound('permission of this application', 'names');
      if (count > 0)
        await record(tx, authority.actor, permissionsUndeclared({ applicationId, permissions }));
    });
  }

  async saveTemplate(authority: Authority, input: SaveRoleTemplateInput): Promise<RoleTemplate> {
    const saved = await this.#change(authority, input, async (tx, application) => {
      const { id: applicationId, tenantId, allTenants } = application;
      if (!allTenants)
        throw invalidInput(
          'applicationId',
          'Only an application for all tenants has role templates.',
        );
      const data = { ...parseInput(templateForm, input), tenantId, applicationId };
      const { name, permissions } = data;
      const all = await tx.roleTemplate.findMany();
      const before = all.find((template) => foldedName(template.name) === foldedName(name));
      if (before && before.applicationId !== applicationId)
        throw takenByAnother(`the role template ${before.name}`, 'name');
      if (before && before.name !== name)
        throw new IamError('CONFLICT', `The role template is spelt ${before.name}.`, {
          field: 'name',
        });
      if (before && changedFields(before, data).length === 0) return before;
      if (!before) requireAtMost(MAX_TEMPLATES, all.length + 1, 'role templates');
      // Tenants get the change on the system's authority, so its author is judged here.
      const added = without(permissions, before?.permissions ?? []);
      judge(authority, { gains: added.map((permission) => ({ permission })) });
      await record(tx, authority.actor, templateSaved({ name, applicationId, permissions }));
      const where = { tenantId_name: { tenantId, name } };
      return tx.roleTemplate.upsert({ where, create: data, update: data });
    });
    await this.#deps.templateRollout.start();
    return saved;
  }

  async deleteTemplate(authority: Authority, input: DeleteRoleTemplateInput): Promise<void> {
    const { name } = input;
    await this.#change(authority, input, async (tx, { id: applicationId }) => {
      const { count } = await tx.roleTemplate.deleteMany({ where: { applicationId, name } });
      if (count === 0) throw notFound('role template', 'name');
      await record(tx, authority.actor, templateDeleted({ name, applicationId }));
    });
    await this.#deps.templateRollout.start();
  }

  async #change<Result>(
    authority: Authority,
    { applicationId: id }: { applicationId: string },
    work: (tx: Transaction, application: Application) => Promise<Result>,
  ): Promise<Result> {
    const { applications } = this.#deps;
    requireOwn(authority, await applications.require(authority, 'iam.application:update', id));
    return applications.change(authority, { id }, work);
  }
}

function takenByAnother(what: string, field: string): IamError {
  return new IamError('CONFLICT', `Another application declares ${what}.`, { field });
}
