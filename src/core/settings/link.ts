import { z } from 'zod';

/** A page of the tenant's own. A user name in front of the host could pass for another host. */
export const link = z
  .string()
  .trim()
  .max(2000)
  .refine((text) => {
    const url = /^https:\/\/[^\s\p{C}\\/][^\s\p{C}\\]*$/iu.test(text) && URL.parse(text);
    return url && !url.username && !url.password;
  }, 'must be a URL that starts with https://');
