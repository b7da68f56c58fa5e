import { IamError } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { changedFields } from '../../../core/access/administration.ts';
import { record, type Actor } from '../../../core/record.ts';
import type { ApplicationRegistration, ApplicationType } from '../../../generated/graphql.ts';
import { Prisma, type Application } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { ApplicationSettings } from './application-form.ts';
import { applicationCreated, applicationDeleted, applicationUpdated } from './events.ts';

// These write and record, and check no permission.

export interface NewApplication {
  tenantId: string;
  type: ApplicationType;
  registration: ApplicationRegistration;
  settings: ApplicationSettings;
  allTenants?: boolean;
  /** Both are the id unless they are given. */
  key?: string | null;
  clientId?: string | null;
}

export async function insertApplication(
  tx: Transaction,
  actor: Actor,
  { settings, key, clientId, ...fixed }: NewApplication,
): Promise<Application> {
  const id = newId('app');
  const names = { key: key ?? id, clientId: clientId ?? id };
  const [application] = await tx.application.createManyAndReturn({
    data: { id, ...fixed, ...names, ...columnsOf(settings) },
    skipDuplicates: true,
  });
  if (!application)
    throw nameInUse(
      (await tx.application.count({ where: { key: names.key } })) ? 'key' : 'clientId',
    );
  const { type, registration, allTenants } = application;
  await record(
    tx,
    actor,
    applicationCreated({ applicationId: id, type, registration, allTenants }),
  );
  return application;
}

export async function writeSettings(
  tx: Transaction,
  actor: Actor,
  application: Application,
  settings: ApplicationSettings,
): Promise<Application> {
  const fields = changedFields(application, settings);
  if (fields.length === 0) return application;
  const { id } = application;
  const { enabled } = settings;
  // A first-party application's tokens have all of their user's power, and must not outlast the mark.
  const endsTokens =
    application.enabled !== enabled || (application.firstParty && !settings.firstParty);
  await record(tx, actor, applicationUpdated({ applicationId: id, fields, enabled }));
  return tx.application.update({
    where: { id },
    data: {
      ...columnsOf(settings),
      tokensEndedAt: endsTokens ? new Date() : undefined,
      version: { increment: 1 },
    },
  });
}

export async function removeApplication(tx: Transaction, actor: Actor, id: string): Promise<void> {
  await tx.applicationLimit.deleteMany({ where: { applicationId: id } });
  await tx.application.delete({ where: { id } });
  await record(tx, actor, applicationDeleted({ applicationId: id }));
}

export function nameInUse(field: 'key' | 'clientId'): IamError {
  return new IamError('CONFLICT', `Another application has this ${field}.`, { field });
}

function columnsOf(
  settings: ApplicationSettings,
): Omit<ApplicationSettings, 'jwks'> & Pick<Prisma.ApplicationCreateInput, 'jwks'> {
  return { ...settings, jwks: settings.jwks ?? Prisma.DbNull };
}
