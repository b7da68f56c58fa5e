import { api } from '../../api/client.ts';
import { useLoad } from '../../api/use-query.ts';
import { KnownPermissions, type KnownPermissionsQuery } from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';

export type Entry = KnownPermissionsQuery['permissions'][number];

interface Section {
  title: string;
  entries: Entry[];
}

/** Undefined while it loads, and for a viewer who may not read it. */
export function useCatalogue(): Entry[] | undefined {
  const mayRead = useViewer().can('role:read');
  const load = async (): Promise<Entry[] | undefined> =>
    mayRead ? (await api.query(KnownPermissions, {})).permissions : undefined;
  return useLoad(load, String(mayRead)).data;
}

/** Applications come first, since most roles are made of their permissions. This service is last. */
export function sectionsOf(entries: Entry[]): Section[] {
  const applications = [...new Set(entries.flatMap((entry) => entry.applicationName ?? []))];
  const others = entries.filter(({ applicationName }) => !applicationName);
  return [
    ...applications
      .toSorted((one, other) => one.localeCompare(other))
      .map((title) => ({
        title,
        entries: entries.filter(({ applicationName }) => applicationName === title),
      })),
    { title: text.permissions.undeclared, entries: others.filter((entry) => !entry.isDeclared) },
    { title: text.permissions.own, entries: others.filter((entry) => entry.isDeclared) },
  ].filter((section) => section.entries.length > 0);
}

export function matches({ name, description, applicationName }: Entry, search: string): boolean {
  const searched = [name, description, applicationName].join(' ').toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => searched.includes(word));
}

/** A wildcard counts as declared if it matches a permission that is. */
export function isUndeclared(known: Entry[], pattern: string): boolean {
  const parts = pattern.split(':');
  return !known.some(
    ({ name, isDeclared }) =>
      isDeclared && name.split(':').every((part, at) => [part, '*'].includes(parts[at] ?? '')),
  );
}
