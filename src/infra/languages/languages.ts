import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import {
  compileMessages,
  SOURCE_LANGUAGE,
  type Direction,
  type MessageTree,
} from '../../base/messages.ts';
import type { Messages } from '../../generated/messages.ts';
import { packageFile } from '../package-files.ts';
import { checkTranslation } from './translation-check.ts';

export interface Language {
  /** BCP 47, for `lang`. */
  tag: string;
  direction: Direction;
  /** Plain text. Escape it where it goes into HTML. */
  text: Messages;
  /** The same messages uncompiled, for a browser. */
  source: MessageTree;
}

/** A language is a file in `locales/` that is named by its tag. */
export const LANGUAGE_TAGS = readdirSync(packageFile('locales'))
  .filter((file) => /^[a-z]{2,3}(-[A-Za-z\d]{2,8})*\.json$/.test(file))
  .map((file) => basename(file, '.json'));

export function readMessages(tag: string): MessageTree {
  return JSON.parse(readFileSync(packageFile(`locales/${tag}.json`), 'utf8')) as MessageTree;
}

const loaded = new Map<string, Language>();

/** `tag` is one of `LANGUAGE_TAGS`. */
export function languageOf(tag = SOURCE_LANGUAGE): Language {
  const language = loaded.get(tag) ?? load(tag);
  loaded.set(tag, language);
  return language;
}

function load(tag: string): Language {
  const { messages } = checkTranslation(readMessages(SOURCE_LANGUAGE), readMessages(tag), tag);
  const direction = new Intl.Locale(tag).getTextInfo().direction ?? 'ltr';
  const text = compileMessages(messages, tag, direction) as Messages;
  return { tag, direction, text, source: messages };
}
