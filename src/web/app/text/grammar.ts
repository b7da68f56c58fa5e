// For the console's words, which are English.
import { SOURCE_LANGUAGE } from '../../../base/messages.ts';

export { isolated } from '../../../base/messages.ts';

const plurals = new Intl.PluralRules(SOURCE_LANGUAGE);

export function counted(count: number, one: string, other = `${one}s`): string {
  return `${count.toLocaleString(SOURCE_LANGUAGE)} ${plurals.select(count) === 'one' ? one : other}`;
}
