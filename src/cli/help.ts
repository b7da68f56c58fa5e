import { Help, type Command } from 'commander';

/** What follows each command's name in its example. */
const EXAMPLES: Record<string, string> = {
  dev: '--port 4100',
  serve: '',
  'migrate up': '',
  'migrate down': '--steps 1',
  'migrate status': '--json',
  bootstrap: '--email operator@example.com',
  apply: 'platform.yaml --dry-run',
  import: 'users.csv --tenant demo --source old-system --dry-run',
  'cutover status': '--tenant demo',
  'cutover invite': 'BATCH_ID --tenant demo --per-minute 100',
  'cutover remind': 'BATCH_ID --tenant demo --dry-run',
  'cutover stop-mail': 'BATCH_ID --tenant demo',
  'cutover deactivate': 'BATCH_ID --tenant demo --dry-run',
  'cutover undo': 'BATCH_ID --tenant demo --dry-run',
  'access import': 'assignments.csv --tenant demo --dry-run',
  'reset-factors': '--tenant demo --email admin@example.com',
  'tenant create': 'harbour --admin-email admin@example.com',
  'tenant list': '--json',
  'tenant move': 'demo --mode schema',
  'tenant export': 'demo --out demo.jsonl',
  'tenant import': 'demo.jsonl --replace',
  'tenant purge': '',
  'boundary check': '',
  'schema print': '> iam.graphql',
  doctor: '',
  'keys list': '--json',
  'keys rotate': '--in 600',
  'keys rewrap': '',
  'keys recover': '',
  'audit verify': '--tenant demo --from 2030-01-01',
  'audit anchor': '',
  'audit record-restore': '--reason "The disk was lost" --end-sessions',
  'audit maintain': '',
  'events replay': '--tenant demo',
  retention: '',
};

/** Has the help of each command show an example, and mark the options that it requires. */
export function completeHelp(command: Command, path: string[] = []): void {
  command.configureHelp({
    optionDescription(this: Help, option) {
      const description = Help.prototype.optionDescription.call(this, option);
      return option.mandatory ? `(required) ${description}` : description;
    },
  });
  for (const inner of command.commands) completeHelp(inner, [...path, inner.name()]);

  const prefix = path.map((word) => `${word} `).join('');
  const examples = Object.entries(EXAMPLES)
    .filter(([name]) => `${name} `.startsWith(prefix))
    .map(([name, rest]) => `  iam ${name} ${rest}`.trimEnd());
  // The list of all commands needs only the one to begin with.
  const shown = path.length === 0 ? examples.slice(0, 1) : examples;
  if (shown.length > 0) command.addHelpText('after', `\nExample:\n${shown.join('\n')}`);
}
