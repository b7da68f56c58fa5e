/** In base64 this still fits into the body of a GraphQL request. */
export const MAX_LOGO_BYTES = 128 * 1024;

export type LinkSettings = Record<'termsUrl' | 'privacyUrl' | 'helpUrl', string | null>;

export interface TenantLink {
  kind: 'terms' | 'privacy' | 'help';
  url: string;
}

/** The links that a tenant has set, in the order in which pages and mails show them. */
export function linksIn(settings: LinkSettings): TenantLink[] {
  return (['terms', 'privacy', 'help'] as const).flatMap((kind) => {
    const url = settings[`${kind}Url`];
    return url ? { kind, url } : [];
  });
}
