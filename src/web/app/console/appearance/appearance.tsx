import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../../api/client.ts';
import { messageOf } from '../../api/http.ts';
import { useQuery } from '../../api/use-query.ts';
import * as operations from '../../generated/operations.ts';
import { LANGUAGE_NAMES } from '../../language.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Notice } from '../../ui/basics.tsx';
import { Field, Select } from '../../ui/fields.tsx';
import { Form, useTask } from '../../ui/form.tsx';
import { Card, Loaded, Page } from '../../ui/layout.tsx';
import { base64Of, logoFrom } from './logo-file.ts';
import { Preview } from './preview.tsx';

const words = text.appearance;

type Current = operations.AppearanceQuery['tenantSettings'];

export function AppearancePage(): VNode {
  const loading = useQuery(operations.Appearance, {});
  const name = useQuery(operations.ConsoleTenant, {}).data?.tenant?.name ?? '';
  return (
    <Page title={text.console.sections.appearance} lead={words.lead}>
      <Loaded from={loading}>
        {({ tenantSettings }) => <Editor name={name} current={tenantSettings} />}
      </Loaded>
    </Page>
  );
}

function Editor({ name, current }: { name: string; current: Current }): VNode {
  const [edits, setEdits] = useState<Partial<Current>>({});
  const edit = (more: Partial<Current>): void => setEdits((before) => ({ ...before, ...more }));
  const look = { ...current, ...edits };

  // Only what was edited, so that the rest goes on following the service's defaults.
  const save = async (): Promise<void> => {
    const { logoUrl, ...changes } = edits;
    if (Object.keys(changes).length > 0) await api.mutate(operations.UpdateTenantSettings, changes);
    if (logoUrl !== undefined)
      await api.mutate(operations.SetTenantLogo, { content: logoUrl && base64Of(logoUrl) });
    setEdits({});
  };
  const optional = (field: 'senderName' | 'termsUrl' | 'privacyUrl' | 'helpUrl'): VNode => (
    <Field
      name={field}
      type={field === 'senderName' ? 'text' : 'url'}
      {...words.fields[field]}
      initial={current[field]}
      onChange={(value) => edit({ [field]: value.trim() || null })}
    />
  );
  return (
    <div class="with-preview">
      <Card>
        <Form
          submit={text.save}
          done={text.saved}
          onSubmit={save}
          isReadOnly={!useViewer().can('settings:update')}
        >
          <LogoField hasLogo={look.logoUrl !== null} onChange={(logoUrl) => edit({ logoUrl })} />
          <Field
            name="brandColor"
            type="color"
            {...words.fields.brandColor}
            initial={current.brandColor}
            onChange={(brandColor) => edit({ brandColor })}
          />
          <Select
            name="language"
            {...words.fields.language}
            options={LANGUAGE_NAMES}
            initial={look.language}
            onChange={(language) => edit({ language })}
          />
          {optional('senderName')}
          {optional('termsUrl')}
          {optional('privacyUrl')}
          {optional('helpUrl')}
        </Form>
      </Card>
      <Preview name={name} look={look} />
    </div>
  );
}

interface LogoFieldProps {
  hasLogo: boolean;
  onChange: (dataUrl: string | null) => void;
}

function LogoField({ hasLogo, onChange }: LogoFieldProps): VNode {
  const { error, run } = useTask();
  // A new field is empty, and so takes the same file again.
  const [removals, setRemovals] = useState(0);
  const read = ({ target }: Event): void => {
    const file = (target as HTMLInputElement).files?.[0];
    if (file) void run(() => logoFrom(file).then(onChange));
  };
  const remove = (): void => {
    onChange(null);
    setRemovals(removals + 1);
  };
  return (
    <div class="field" onChange={read}>
      <Field key={removals} name="logo" type="file" accept="image/*" {...words.fields.logo} />
      {error !== undefined && <Notice tone="bad">{messageOf(error)}</Notice>}
      {hasLogo && (
        <div>
          <button type="button" onClick={remove}>
            {words.removeLogo}
          </button>
        </div>
      )}
    </div>
  );
}
