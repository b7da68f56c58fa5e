import type { LoggedRecord } from './audit-log.ts';
import { plain, textOf, withArticle, type Mentions, type Words } from './mentions.ts';
import { TEMPLATES } from './templates.ts';

/** Of a longer list the rest is counted. The record's data has them all. */
const MOST_LISTED = 8;
const ACRONYMS = /\b(api|id|mfa|oidc|saml|scim|sso|totp|uri|url)(s?)\b/g;
/** A past participle that can follow whoever acted. */
const TRANSITIVE = /^(?!failed|expired|succeeded|lapsed)[a-z]+ed$|^(sent|set|reset)$/;

interface Facts {
  record: LoggedRecord;
  data: Record<string, unknown>;
  actor: Words;
  user: Words | undefined;
  /** The actor is the person concerned. */
  isSelf: boolean;
  /** By id. */
  named: Map<unknown, Words | undefined>;
}

/** Says who did what to whom, in English. */
export async function sentenceOf(record: LoggedRecord, mentions: Mentions): Promise<Words> {
  const facts = await factsOf(record, mentions);
  const own = [TEMPLATES[record.action] ?? []].flat().map((template) => fill(template, facts));
  const [first = { text: '' }, ...rest] = own.find(Boolean) ?? fromAction(facts);
  const start = first.id ? first : { text: first.text.replace(/^./, (one) => one.toUpperCase()) };
  return merged([start, ...rest, ...plain('.')]);
}

/** Asks for all names at once, so that those of a page of records fall into the same batches. */
async function factsOf(record: LoggedRecord, mentions: Mentions): Promise<Facts> {
  const parsed: unknown = JSON.parse(record.metadata);
  const data: Facts['data'] = typeof parsed === 'object' ? { ...parsed } : {};
  const values = [record.target_id, ...Object.values(data).flatMap(listedOf).flatMap(partsOf)];
  const [actor, user, named] = await Promise.all([
    mentions.actor(record),
    mentions.subject(record),
    Promise.all(values.map(async (value) => [value, await mentions.of(value)] as const)),
  ]);
  const isSelf = user !== undefined && record.actor_id === record.subject_pseudonym;
  return { record, data, actor, user, isSelf, named: new Map(named) };
}

function itemsOf(value: unknown): unknown[] {
  if (value == null || value === '') return [];
  if (Array.isArray(value)) return value;
  return typeof value === 'object' ? Object.keys(value) : [value];
}

function listedOf(value: unknown): unknown[] {
  return itemsOf(value).slice(0, MOST_LISTED);
}

/** An item of a list can be several ids, as a role with its workspace is. */
function partsOf(item: unknown): unknown[] {
  return item !== null && typeof item === 'object' ? Object.values(item) : [item];
}

/** Undefined if a place outside square brackets cannot be filled. */
function fill(template: string, facts: Facts): Words | undefined {
  const afterActor = facts.isSelf && template.includes('{actor}');
  const pieces = template
    .split(/(\[.*?\]|\{.*?\})/)
    .filter(Boolean)
    .map((piece) => {
      if (piece.startsWith('[')) return fill(piece.slice(1, -1), facts) ?? [];
      return piece.startsWith('{') ? place(piece.slice(1, -1), facts, afterActor) : plain(piece);
    });
  return pieces.every((piece) => piece !== undefined) ? pieces.flat() : undefined;
}

function place(name: string, facts: Facts, isReflexive: boolean): Words | undefined {
  const { actor, user, data, named } = facts;
  if (name === 'actor') return actor;
  if (name === 'user') return isReflexive ? plain('themselves') : user;
  if (name === 'whose') return isReflexive ? plain('their') : user && [...user, ...plain('’s')];

  const [field = '', wanted] = name.replace('~', '').split('=');
  if (wanted !== undefined) return String(data[field]) === wanted ? [] : undefined;
  const items = listedOf(data[field]).map((item) => {
    const names = partsOf(item)
      .map((part) => named.get(part))
      .filter((each) => each !== undefined);
    if (names.length > 0) return names.reduce((all, next) => [...all, ...plain(' in '), ...next]);
    const text = typeof item === 'string' ? item : JSON.stringify(item);
    return plain(name.startsWith('~') ? inWords(text) : text);
  });
  const more = itemsOf(data[field]).length - items.length;
  return items.length > 0 ? list(more > 0 ? [...items, plain(`${more} more`)] : items) : undefined;
}

/**
 * For an action with no sentence of its own. `webhook.secret_rotated` becomes "Ann rotated the secret
 * of the webhook Payroll", and what does not fit that form becomes a headline.
 */
function fromAction({ record, actor, user, isSelf, named }: Facts): Words {
  const [kind = '', ...happened] = record.action.split('.');
  const nouns = inWords(happened.join(' ')).split(' ');
  const verb = nouns.pop() ?? '';
  const isAboutUser = record.target_type === 'user';
  const target = isAboutUser ? user : named.get(record.target_id);
  const others = [isAboutUser || isSelf ? undefined : user, ...named.values()].filter(
    (words): words is Words => words !== undefined && words !== target,
  );
  const aside = (all: Words[]): Words =>
    all.length > 0 ? [...plain(' ('), ...list(all), ...plain(')')] : [];

  const isAnonymous = record.actor_type === 'anonymous';
  if (isAnonymous || !TRANSITIVE.test(verb)) {
    const headline = plain(inWords(record.action));
    const by = isAnonymous ? [] : [...plain(', by '), ...actor];
    return [...headline, ...aside(target ? [target, ...others] : others), ...by];
  }
  const part = nouns.length > 0 ? `the ${nouns.join(' ')} of ` : '';
  const object = target ?? plain(withArticle(inWords(kind)));
  return [...actor, ...plain(` ${verb} ${part}`), ...object, ...aside(others)];
}

/** `sso_domain` is "SSO domain", and `jobTitle` "job title". */
function inWords(code: string): string {
  return code
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[._]/g, ' ')
    .toLowerCase()
    .replace(ACRONYMS, (_, word: string, plural: string) => word.toUpperCase() + plural);
}

function list(items: Words[]): Words {
  return items.flatMap((item, index) => {
    if (index === 0) return item;
    return [...plain(index === items.length - 1 ? ' and ' : ', '), ...item];
  });
}

/** Joins the phrases between the names. */
function merged(words: Words): Words {
  const phrases: Words = [];
  for (const phrase of words) {
    const last = phrases.at(-1);
    if (last && !last.id && !phrase.id) phrases.splice(-1, 1, { text: textOf([last, phrase]) });
    else phrases.push(phrase);
  }
  return phrases;
}
