import { TYPE, type MessageFormatElement } from '@formatjs/icu-messageformat-parser';
import { elementsIn, parseMessage, placeholdersIn, type MessageTree } from '../../base/messages.ts';

interface Checked {
  /** The translation, with the English message in place of each that is missing or does not fit. */
  messages: MessageTree;
  faults: string[];
}

export function checkTranslation(
  english: MessageTree,
  translation: MessageTree,
  tag: string,
): Checked {
  const faults: string[] = [];
  const walk = (source: MessageTree, given: MessageTree, path: string): MessageTree => {
    for (const key of Object.keys(given))
      if (!Object.hasOwn(source, key)) faults.push(`${path}${key} is not in English`);
    const entries = Object.entries(source).map(([key, entry]): [string, MessageTree[string]] => {
      const translated = given[key];
      if (typeof entry !== 'string')
        return [key, walk(entry, isTree(translated) ? translated : {}, `${path}${key}.`)];
      const message = typeof translated === 'string' ? translated : '';
      const fault = faultIn(message, entry, tag);
      if (fault) faults.push(`${path}${key} ${fault}`);
      return [key, fault ? entry : message];
    });
    return Object.fromEntries(entries);
  };
  return { messages: walk(english, translation, ''), faults };
}

function isTree(value: unknown): value is MessageTree {
  return typeof value === 'object' && value !== null;
}

function faultIn(message: string, english: string, tag: string): string | undefined {
  if (!message.trim()) return 'is missing';
  let elements: MessageFormatElement[];
  try {
    elements = parseMessage(message);
  } catch {
    return 'is not valid ICU MessageFormat';
  }
  const wanted = signatureOf(parseMessage(english));
  if (signatureOf(elements) !== wanted) return `must have these placeholders: ${wanted || 'none'}`;

  for (const element of elementsIn(elements)) {
    if (element.type !== TYPE.plural) continue;
    const rules = new Intl.PluralRules(tag, { type: element.pluralType });
    const forms = rules.resolvedOptions().pluralCategories.toSorted().join(', ');
    const given = Object.keys(element.options).filter((form) => !form.startsWith('='));
    if (given.toSorted().join(', ') !== forms) return `must have these plural forms: ${forms}`;
  }
  return undefined;
}

function signatureOf(elements: MessageFormatElement[]): string {
  return [...placeholdersIn(elements)]
    .map(([name, kind]) => `${name} (${kind})`)
    .sort()
    .join(', ');
}
