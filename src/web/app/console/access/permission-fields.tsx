import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useQuery } from '../../api/use-query.ts';
import { KnownPermissions } from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Badge } from '../../ui/basics.tsx';
import { Field, Group, SearchBox, Tick } from '../../ui/fields.tsx';
import { splitList, type Values } from '../../ui/form.tsx';
import { Loaded } from '../../ui/layout.tsx';
import { isUndeclared, matches, sectionsOf, type Entry } from './permission-catalogue.ts';

const words = text.permissions;
const SEPARATOR = /[\s,]/;

export function permissionsIn(values: Values): string[] {
  return [...new Set([...values.list('permission'), ...values.split('permissions', SEPARATOR)])];
}

interface TypedProps {
  label: string;
  initial: string[];
  known?: Entry[];
}

function Typed({ label, initial, known }: TypedProps): VNode {
  const [typed, setTyped] = useState(initial);
  const undeclared = typed.filter((name) => known && /:./.test(name) && isUndeclared(known, name));
  return (
    <Field
      name="permissions"
      label={label}
      initial={initial.join(', ')}
      onChange={(value) => setTyped(splitList(value.toLowerCase(), SEPARATOR))}
      hint={
        <>
          {words.otherHint}
          <span role="status" class="undeclared">
            {undeclared.length > 0 && words.undeclaredNames(undeclared)}
          </span>
        </>
      }
    />
  );
}

/** A search only hides what it does not find, so what was ticked before stays in the form. */
function Catalogue({ known, initial }: { known: Entry[]; initial: string[] }): VNode {
  const [search, setSearch] = useState('');
  const sections = sectionsOf(
    known.filter(({ name, grantable }) => grantable || initial.includes(name)),
  );
  const isFound = (entry: Entry): boolean => matches(entry, search);
  return (
    <Group label={words.title}>
      <div class="picker">
        <SearchBox label={words.search} onSearch={setSearch} />
        <div class="options tall">
          {sections.map(({ title, entries }) => (
            <fieldset class="section" key={entries[0]?.name} hidden={!entries.some(isFound)}>
              <legend>
                <bdi>{title}</bdi>
              </legend>
              {entries.map((entry) => (
                <div key={entry.name} hidden={!isFound(entry)}>
                  <Tick
                    name="permission"
                    value={entry.name}
                    label={entry.description ?? entry.name}
                    hint={entry.description && entry.name}
                    initial={initial.includes(entry.name)}
                  />
                </div>
              ))}
            </fieldset>
          ))}
          {!sections.some(({ entries }) => entries.some(isFound)) && (
            <small>{text.nothingFound}</small>
          )}
        </div>
      </div>
    </Group>
  );
}

function Listed({ initial }: { initial: string[] }): VNode {
  const loading = useQuery(KnownPermissions, {});
  return (
    <Loaded from={loading}>
      {({ permissions }) => (
        <>
          <Catalogue known={permissions} initial={initial} />
          <Typed
            label={words.other}
            known={permissions}
            initial={initial.filter((name) => !permissions.some((known) => known.name === name))}
          />
        </>
      )}
    </Loaded>
  );
}

export function PermissionFields({ initial = [] }: { initial?: string[] }): VNode {
  return useViewer().can('role:read') ? (
    <Listed initial={initial} />
  ) : (
    <Typed label={words.title} initial={initial} />
  );
}

/** With `known`, it marks those that nothing declares, and with `isDescribed` says what each allows. */
export function PermissionList({
  permissions,
  known,
  isDescribed,
}: {
  permissions: string[];
  known?: Entry[];
  isDescribed?: boolean;
}): VNode {
  if (permissions.length === 0) return <span class="muted">{text.none}</span>;
  return (
    <span class={isDescribed ? 'described' : 'chips'}>
      {permissions.map((name) => (
        <span key={name}>
          <code class="chip">{name === '*:*' ? words.everything : name}</code>{' '}
          {known && isUndeclared(known, name) && <Badge tone="warning">{words.undeclared}</Badge>}
          {isDescribed && <bdi>{known?.find((entry) => entry.name === name)?.description}</bdi>}
        </span>
      ))}
    </span>
  );
}
