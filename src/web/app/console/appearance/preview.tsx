import type { VNode } from 'preact';
import type { LinkSettings } from '../../../../base/look.ts';
import { text } from '../../text/index.ts';
import { Brand, colorProperties, TenantLinks } from '../../ui/brand.tsx';
import { Card } from '../../ui/layout.tsx';

const words = text.appearance;

export interface Look extends LinkSettings {
  brandColor: string;
  logoUrl: string | null;
  senderName: string | null;
}

/** Made of the sign-in page's own parts and styles. Nothing in it can be used. */
export function Preview({ name, look }: { name: string; look: Look }): VNode {
  return (
    <Card title={words.preview} lead={words.previewLead}>
      <div class="preview" style={colorProperties(look.brandColor)} inert>
        <div class="gate">
          <Brand name={name} logoUrl={look.logoUrl} />
          <div class="card">
            <h2>{text.signIn.title}</h2>
            {[text.email, text.password].map((label) => (
              <div key={label} class="field">
                {label}
                <span class="blank" />
              </div>
            ))}
            <span class="button primary">{text.signIn.submit.password}</span>
          </div>
          <TenantLinks of={look} />
        </div>
      </div>
      <p>{look.senderName ? words.mailsFrom(look.senderName) : words.mailsFromDefault}</p>
    </Card>
  );
}
