import { execSync } from 'node:child_process';
import { existsSync, globSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildClientSchema, getIntrospectionQuery, parse, validate } from 'graphql';
import { createProgram } from '../../src/cli/program.ts';
import { scratchFolder } from '../support/databases.ts';
import { projectFile } from '../support/processes.ts';
import { useSharedService } from '../support/shared-service.ts';

const read = (path) => readFileSync(projectFile(path), 'utf8');
const docs = readdirSync(projectFile('docs'), { recursive: true }).map((name) => `docs/${name}`);
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'SECURITY.md',
  ...docs.filter((name) => name.endsWith('.md')),
];
/** `[page, ...groups]` for each match in the manual. */
const found = (pattern) =>
  pages.flatMap((page) =>
    Array.from(read(page).matchAll(pattern), (match) => [page, ...match.slice(1)]),
  );
const blocks = (language) => found(new RegExp(`^\`\`\`${language}\\b(.*)\\n([^]*?)^\`\`\``, 'gm'));

const service = useSharedService();
let admin, schema;
beforeAll(async () => {
  ({ admin } = await service.createTenant());
  schema = buildClientSchema(await service.api.query(getIntrospectionQuery()));
});

const operations = blocks('graphql').filter(([, , text]) => /^(query|mutation|\{)/.test(text));

test.each(operations)(
  'an operation of %s fits the schema, and runs unless it has blanks',
  async (_, who, text) => {
    expect(validate(schema, parse(text))).toEqual([]);
    // The example's webhook lies outside this machine.
    if (/…|\.\.\."|\$\w+: \w+!|createWebhook/.test(text)) return;
    const { api } = who.includes('operator') ? await service.operator() : admin;
    const [result] = Object.values(await api.query(text));
    expect(result.error ?? null).toBeNull();
  },
);

const calls = blocks('sh').flatMap(([page, , text]) =>
  Array.from(text.matchAll(/^curl .*127\.0\.0\.1:4000(?:.*\\\n)*.*/gm), ([line]) => [page, line]),
);

test.each(calls)('a curl line of %s succeeds', (_, line) => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'staff.xlsx'),
    readFileSync(projectFile('test/lifecycle/import/fixtures/titled.xlsx')),
  );
  const command = `${line.replace('http://127.0.0.1:4000', service.url)} --silent --fail`;
  const env = { PATH: process.env.PATH, TOKEN: admin.tokens.accessToken };
  expect(String(execSync(command, { cwd, env }))).toMatch(/^\{(?![^]*"errors?")/);
});

test('the policy and the rule of a group are accepted', async () => {
  const jsonOf = (name) =>
    JSON.parse(blocks('json').find(([page]) => page === `docs/${name}.md`)[2]);
  expect(await admin.api.codeOf('publishPolicy', { document: jsonOf('access') })).toBeUndefined();
  expect(
    await admin.api.codeOf('createGroup', { displayName: 'Spa', rule: jsonOf('directory') }),
  ).toBeUndefined();
});

test('every command and flag that is named exists', () => {
  const lines = found(/(?:^|`)iam ([a-z][^`#\n]*)/gm);
  const isKnown = (line) => {
    let command = createProgram();
    for (const word of line.match(/[^\s…]+/g)) {
      if (command?.commands.length)
        command = command.commands.find((inner) => inner.name() === word);
    }
    const flags = command?.options.map(({ long }) => long);
    return flags && (line.match(/--[a-z-]+/g) ?? []).every((flag) => flags.includes(flag));
  };
  expect(lines.length).toBeGreaterThan(40);
  expect(lines.filter(([, line]) => !isKnown(line))).toEqual([]);
});

test('the help of each command has an example that the command takes, and marks what is required', async () => {
  const helpOf = (command) => {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    return help;
  };
  const leavesOf = (command) =>
    command.commands.length > 0 ? command.commands.flatMap(leavesOf) : [command];
  const program = createProgram();
  for (const command of leavesOf(program)) {
    const help = helpOf(command);
    const required = command.options.filter(({ mandatory }) => mandatory);
    expect(help.match(/\(required\)/g) ?? []).toHaveLength(required.length);
    expect(help).toMatch(/Example:\n {2}iam /);

    let called;
    command.action(() => (called = command));
    const [, example] = /Example:\n {2}iam ([^>\n]*)/.exec(help);
    await program.parseAsync(example.match(/"[^"]*"|\S+/g), { from: 'user' });
    expect(called).toBe(command);
  }
});

test('every message that troubleshooting quotes is one that the product gives', () => {
  const files = globSync(['src/**/*.ts', 'locales/en.json'], { cwd: projectFile('') });
  const source = files.map(read).join('\n');
  const quoted = Array.from(read('docs/troubleshooting.md').matchAll(/^\| `([^`]+)`/gm));
  expect(quoted.length).toBeGreaterThan(20);
  expect(quoted.map(([, text]) => text).filter((text) => !source.includes(text))).toEqual([]);
});

test('every setting, script, file and link that is named exists', () => {
  const settings = read('docs/reference/settings.md');
  const { scripts } = JSON.parse(read('package.json'));
  const anchorsOf = (page) =>
    Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const leadsSomewhere = ([page, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return existsSync(projectFile(target)) && (!anchor || anchorsOf(target).includes(anchor));
  };
  expect([
    ...found(/\b(IAM_[A-Z0-9_]*[A-Z0-9])\b/g).filter(
      ([, name]) => !settings.includes(`\`${name.replace(/_FILE$/, '')}\``),
    ),
    ...found(/npm run (?:-s )?([\w:]+)/g).filter(([, name]) => !scripts[name]),
    ...found(/`((?:src|test|scripts|examples|prisma)\/[\w./-]*)`/g).filter(
      ([, path]) => !existsSync(projectFile(path)),
    ),
    ...found(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g).filter((link) => !leadsSomewhere(link)),
  ]).toEqual([]);
});
