import type { Catalogue } from '../../../core/catalogue.ts';
import type { Resolvers } from '../../../generated/graphql.ts';
import type { EventList } from './event-list.ts';
import type { Webhooks } from './webhooks.ts';

interface Services {
  catalogue: Catalogue;
  eventList: EventList;
  webhooks: Webhooks;
}

export function webhookResolvers({ catalogue, eventList, webhooks }: Services): Resolvers {
  return {
    Query: {
      events: async (_, query, request) => eventList.list(await request.caller(), query),
      eventTypes: () => catalogue.eventTypes(),
      webhooks: async (_, __, request) => webhooks.list(await request.caller()),
    },
    Mutation: {
      createWebhook: async (_, { input }, request) =>
        webhooks.create(await request.caller(), input),
      updateWebhook: async (_, { input }, request) => ({
        webhook: await webhooks.update(await request.caller(), input),
      }),
      rotateWebhookSecret: async (_, { input }, request) =>
        webhooks.rotateSecret(await request.caller(), input.id),
      replayWebhook: async (_, { input }, request) => ({
        webhook: await webhooks.replay(await request.caller(), input),
      }),
      async deleteWebhook(_, { input }, request) {
        await webhooks.delete(await request.caller(), input.id);
        return {};
      },
    },
    Webhook: {
      types: ({ feed }) => feed.types,
      enabled: ({ feed }) => feed.enabled,
      lastDeliveredAt: ({ feed }) => feed.lastDeliveredAt,
      deliveries: async ({ id }, _, request) => webhooks.deliveriesOf(await request.caller(), id),
      failures: async ({ id }, _, request) => webhooks.failuresOf(await request.caller(), id),
    },
  };
}
