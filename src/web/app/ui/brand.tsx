import { createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { readableOn } from '../../../base/color.ts';
import { linksIn, type LinkSettings } from '../../../base/look.ts';
import { present } from '../api/client.ts';
import type { TenantOptionsQuery } from '../generated/operations.ts';
import { text } from '../text/index.ts';
import type { Parent } from './basics.tsx';
import { Heading } from './layout.tsx';

export type TenantOptions = NonNullable<TenantOptionsQuery['signInOptions']>;

export const TenantContext = createContext<TenantOptions | null>(null);

export function useTenant(): TenantOptions {
  return present(useContext(TenantContext));
}

/** The two grounds are `--surface` of the light and the dark theme. */
export function colorProperties(color: string): Record<string, string> {
  return {
    '--brand-on-light': readableOn('#ffffff', color),
    '--brand-on-dark': readableOn('#1b2027', color),
  };
}

export function applyColor(color: string): void {
  for (const [name, value] of Object.entries(colorProperties(color)))
    document.documentElement.style.setProperty(name, value);
}

function initialOf(name: string): string {
  const [first] = new Intl.Segmenter().segment(/[\p{L}\p{N}].*/u.exec(name)?.[0] ?? name);
  return first?.segment.toUpperCase() ?? '';
}

export function Mark({ name }: { name: string }): VNode {
  return (
    <span class="mark" aria-hidden>
      {initialOf(name)}
    </span>
  );
}

export function Brand({ name, logoUrl }: { name: string; logoUrl?: string | null }): VNode {
  // The page may be at `localhost` while the public URL says 127.0.0.1, and loads only from itself.
  const source = logoUrl?.replace(/^https?:\/\/[^/]+/, '');
  return (
    <div class="brand">
      {source ? <img class="logo" src={source} alt="" /> : <Mark name={name} />}
      <bdi>{name}</bdi>
    </div>
  );
}

/** Each opens beside the page, so that a sign-in under way is not lost. */
export function TenantLinks({ of }: { of: LinkSettings }): VNode | null {
  const links = linksIn(of);
  if (links.length === 0) return null;
  return (
    <p class="tenant-links">
      {links.map(({ kind, url }) => (
        <a key={kind} href={url} target="_blank" rel="noreferrer">
          {text.look[kind]}
        </a>
      ))}
    </p>
  );
}

/** The frame of the pages that come before a session. */
export function Gate({ children }: Parent): VNode {
  const tenant = useContext(TenantContext);
  return (
    <main class="gate">
      {tenant && <Brand name={tenant.tenantName} logoUrl={tenant.logoUrl} />}
      <div class="card">{children}</div>
      {tenant && <TenantLinks of={tenant} />}
    </main>
  );
}

export function Step({ title, lead, children }: Parent & { title: string; lead?: string }): VNode {
  return (
    <Gate>
      <div>
        <Heading>{title}</Heading>
        {lead && <p class="lead">{lead}</p>}
      </div>
      {children}
    </Gate>
  );
}
