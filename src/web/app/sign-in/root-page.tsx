import type { VNode } from 'preact';
import { publicApi } from '../api/client.ts';
import { refusal } from '../api/http.ts';
import { TenantOptions } from '../generated/operations.ts';
import { ASKED_LANGUAGE } from '../language.ts';
import { ROOT } from '../place.ts';
import { text } from '../text/index.ts';
import { Step } from '../ui/brand.tsx';
import { Field } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';

const words = text.root;

/** People type `Grand Hotel` for `grand-hotel`, or paste a link. */
function slugIn(typed: string): string {
  const name = /\/t\/([^/?#]+)/.exec(typed)?.[1] ?? typed;
  return name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replace(/\s+/g, '-');
}

async function goTo(tenant: string): Promise<void> {
  const { signInOptions } = await publicApi.query(TenantOptions, { tenant });
  if (!signInOptions) throw refusal(words.unknown, 'organisation');
  const query = ASKED_LANGUAGE ? `?ui_locales=${ASKED_LANGUAGE}` : '';
  location.assign(`${ROOT}/t/${encodeURIComponent(tenant)}/login${query}`);
}

/** It lists no tenants: only someone who knows a name learns that it exists. */
export function RootPage(): VNode {
  return (
    <Step title={words.title} lead={words.lead}>
      <Form submit={text.continue} onSubmit={(values) => goTo(slugIn(values.text('organisation')))}>
        <Field
          name="organisation"
          label={words.organisation}
          hint={words.hint}
          autocomplete="organization"
          maxLength={500}
          required
          focused
        />
      </Form>
    </Step>
  );
}
