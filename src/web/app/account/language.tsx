import type { VNode } from 'preact';
import { matchLanguage } from '../../../base/language-tags.ts';
import { ownApi } from '../api/client.ts';
import { UpdateProfile } from '../generated/operations.ts';
import { ASKED_LANGUAGE, LANGUAGE_NAMES, LANGUAGES } from '../language.ts';
import { text } from '../text/index.ts';
import { Select } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { Card } from '../ui/layout.tsx';

const words = text.account;

export function OwnLanguage({ chosen }: { chosen: string | null }): VNode {
  const current = matchLanguage([chosen], LANGUAGES) ?? '';
  const choose = async (tag: string): Promise<void> => {
    // A region that came with the choice, as in de-CH, is kept.
    if (tag !== current) await ownApi.mutate(UpdateProfile, { locale: tag || null });
    // `ui_locales` would go on overruling the choice.
    if (ASKED_LANGUAGE) location.replace(location.pathname);
  };
  return (
    <Card title={words.language} lead={words.languageLead}>
      <Form
        submit={words.saveLanguage}
        done={text.saved}
        onSubmit={(values) => choose(values.raw('locale'))}
      >
        <Select<string>
          name="locale"
          label={words.language}
          initial={current}
          options={{ '': words.automatic, ...LANGUAGE_NAMES }}
        />
      </Form>
    </Card>
  );
}
