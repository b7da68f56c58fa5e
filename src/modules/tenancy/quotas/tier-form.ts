import { z } from 'zod';

const limit = z.int().min(1).max(1_000_000_000).nullish();
export const limits = {
  users: limit,
  apiKeys: limit,
  devices: limit,
  applications: limit,
  requestsPerMinute: limit,
};

export const tierForm = z.object({
  name: z
    .string()
    .regex(/^[A-Z][A-Z0-9_]{0,19}$/, 'must be up to 20 capitals, digits and underscores'),
  ...limits,
});
