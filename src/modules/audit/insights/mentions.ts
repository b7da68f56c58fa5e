import { idPrefixOf } from '../../../base/ids.ts';
import type { RequestContext } from '../../../core/access/request-context.ts';
import type { Core } from '../../../core/core.ts';
import type { AuditPhrase } from '../../../generated/graphql.ts';
import type { LoggedRecord } from './audit-log.ts';

/** Some words of a sentence. A name is a phrase of its own, with the id of what it names. */
export type Words = AuditPhrase[];

export const plain = (text: string): Words => [{ text }];

export function textOf(words: Words): string {
  return words.map(({ text }) => text).join('');
}

export function withArticle(noun: string): string {
  return `${/^([aeio]|SSO)/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

const ERASED = 'an erased person';

const NAMELESS_ACTORS: Record<string, string | undefined> = {
  operator: 'an operator',
  api_key: 'an API key',
  service: 'a service account',
  sso: 'an identity provider',
  system: 'the service',
};

export type MentionSources = Pick<Core, 'catalogue' | 'findUser'>;

/**
 * Words for the people and things of records, as one caller may read them now. Nothing is kept beyond
 * the request, whose lookups of one kind share a query.
 */
export class Mentions {
  readonly #sources: MentionSources;
  readonly #request: RequestContext;

  constructor(sources: MentionSources, request: RequestContext) {
    this.#sources = sources;
    this.#request = request;
  }

  async actor({ actor_type: type, actor_id: id, actorUserId }: LoggedRecord): Promise<Words> {
    if (actorUserId) return this.#person(actorUserId);
    if (type === 'user') return plain(ERASED);
    return (await this.of(id)) ?? plain(NAMELESS_ACTORS[type] ?? 'someone');
  }

  /** Undefined if the record concerns nobody. */
  async subject(record: LoggedRecord): Promise<Words | undefined> {
    if (record.subjectUserId) return this.#person(record.subjectUserId);
    return record.subject_pseudonym ? plain(ERASED) : undefined;
  }

  /** Undefined unless the value is an id of a kind that has names. */
  async of(value: unknown): Promise<Words | undefined> {
    const prefix = idPrefixOf(value);
    const id = String(value);
    if (prefix === 'usr') return this.#person(id);
    const source = this.#sources.catalogue.names.find(({ idPrefix }) => idPrefix === prefix);
    if (!source) return undefined;

    const { noun, seenWith, namesOf } = source;
    const name = await this.#request.load(namesOf, id);
    if (name) return [{ text: `the ${noun} ` }, { text: name, id }];
    const isGone = name === null && seenWith && (await this.#request.caller()).can(seenWith);
    return plain(withArticle(isGone ? `${noun} (since deleted)` : noun));
  }

  /** Of a user who acted or is concerned. */
  async emailOf(userId: string | null): Promise<string | undefined> {
    return userId ? (await this.#sources.findUser(this.#request, userId))?.primaryEmail : undefined;
  }

  async #person(id: string): Promise<Words> {
    const user = await this.#sources.findUser(this.#request, id);
    if (!user) return plain('someone');
    return user.pseudonym ? [{ text: user.displayName ?? user.primaryEmail, id }] : plain(ERASED);
  }
}
