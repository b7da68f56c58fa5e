import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useQuery } from '../../api/use-query.ts';
import {
  EventTypes,
  type CreateWebhookInput,
  type HookFragment,
} from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Field, Tick } from '../../ui/fields.tsx';
import type { Values } from '../../ui/form.tsx';
import { Loaded } from '../../ui/layout.tsx';
import { Picker, type Option, type Options } from '../../ui/picker.tsx';

const words = text.webhooks;
const SHOWN_TYPES = 30;

/** Whoever can point a webhook somewhere can read the events. */
export function useMayChangeWebhooks(): boolean {
  return useViewer().can('event:read');
}

export function webhookIn(values: Values): CreateWebhookInput {
  return {
    url: values.text('url'),
    description: values.optional('description'),
    types: values.flag('everyType') ? [] : values.chosenList('types'),
  };
}

const optionOf = (type: string): Option => ({ value: type, label: type });

function TypePicker({ initial }: { initial: string[] }): VNode {
  const loading = useQuery(EventTypes, {});
  return (
    <Loaded from={loading}>
      {({ eventTypes }) => {
        const find = (search: string): Promise<Options> => {
          const found = eventTypes.filter((type) => type.includes(search.toLowerCase()));
          return Promise.resolve({
            options: found.slice(0, SHOWN_TYPES).map(optionOf),
            hasMore: found.length > SHOWN_TYPES,
          });
        };
        return (
          <Picker
            name="types"
            label={words.types}
            initial={initial.map(optionOf)}
            find={find}
            multiple
          />
        );
      }}
    </Loaded>
  );
}

export function WebhookFields({ webhook }: { webhook?: HookFragment }): VNode {
  const types = webhook?.types ?? [];
  const [isForAll, setForAll] = useState(types.length === 0);
  return (
    <>
      <Field
        name="url"
        type="url"
        label={words.url}
        hint={words.urlHint}
        initial={webhook?.url}
        required
      />
      <Field
        name="description"
        label={text.description}
        initial={webhook?.description}
        maxLength={200}
      />
      <Tick
        name="everyType"
        label={words.everyType}
        initial={types.length === 0}
        onChange={setForAll}
      />
      {!isForAll && <TypePicker initial={types} />}
    </>
  );
}
