import type { Resolvers } from '../../../generated/graphql.ts';
import type { Database } from '../../../infra/db/database.ts';
import type { AuditLog } from './audit-log.ts';
import { csvOf } from './csv.ts';
import { mfaAdoption, signInFunnel } from './figures.ts';
import { Mentions, textOf, type MentionSources } from './mentions.ts';
import { sentenceOf } from './sentences.ts';

interface Services extends MentionSources {
  database: Database;
  auditLog: AuditLog;
}

export function insightResolvers(services: Services): Resolvers {
  const { database, auditLog, findUser } = services;
  return {
    Query: {
      auditLog: async (_, query, request) => auditLog.list(await request.caller(), query),
      async auditLogCsv(_, query, request) {
        const { nodes, pageInfo } = await auditLog.piece(await request.caller(), query);
        const mentions = new Mentions(services, request);
        return { csv: await csvOf(nodes, mentions, !pageInfo.hasPreviousPage), pageInfo };
      },
      auditVerification: async (_, { from, until }, request) =>
        auditLog.verify(await request.caller(), {
          from: from ?? undefined,
          until: until ?? undefined,
        }),
      signInFunnel: async (_, { days }, request) =>
        signInFunnel(database, await request.caller(), days),
      mfaAdoption: async (_, __, request) => mfaAdoption(database, await request.caller()),
    },
    AuditRecord: {
      occurredAt: (record) => new Date(record.occurred_at),
      sentence: async (record, _, request) =>
        textOf(await sentenceOf(record, new Mentions(services, request))),
      phrases: (record, _, request) => sentenceOf(record, new Mentions(services, request)),
      actorType: (record) => record.actor_type,
      actorId: (record) => record.actor_id,
      actor: ({ actorUserId: id }, _, request) => (id ? findUser(request, id) : null),
      targetType: (record) => record.target_type,
      targetId: (record) => record.target_id,
      user: ({ subjectUserId: id }, _, request) => (id ? findUser(request, id) : null),
      network: (record) => record.ip_masked,
      userAgent: (record) => record.user_agent,
      requestId: (record) => record.request_id,
      data: (record): unknown => JSON.parse(record.metadata),
    },
  };
}
