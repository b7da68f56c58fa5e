import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/**
 * Each module, the modules that it may import, and its folders. A folder may import only those
 * before it, so neither modules nor folders can form a cycle.
 */
const MODULES = {
  audit: { uses: [], folders: ['outbox', 'trail', 'webhooks', 'insights'] },
  authorization: { uses: [], folders: ['roles', 'groups', 'policies'] },
  identity: { uses: ['authorization'], folders: ['sessions', 'accounts', 'users'] },
  credentials: {
    uses: ['identity'],
    folders: ['internal-tokens', 'api-keys', 'factors', 'devices', 'offline', 'keys'],
  },
  authentication: {
    uses: ['credentials', 'identity', 'authorization'],
    folders: ['sign-in', 'sign-in-codes', 'methods', 'sso'],
  },
  oauth: {
    uses: ['authentication', 'credentials', 'identity', 'authorization'],
    folders: [
      'protocol',
      'apis',
      'applications',
      'registration',
      'discovery',
      'declarations',
      'clients',
      'token-endpoint',
      'sessions',
      'authorize',
      'device',
      'connections',
      'logout',
      'service-accounts',
    ],
  },
  lifecycle: {
    uses: ['authentication', 'credentials', 'identity', 'authorization', 'audit'],
    folders: ['privacy', 'import', 'scim'],
  },
  tenancy: {
    uses: ['identity', 'credentials', 'authorization'],
    folders: ['migrations', 'provisioning', 'tenants', 'tenant-events', 'quotas', 'moves'],
  },
};

const TOP = ['server', 'cli', 'web'];

function requirePlaces(path, placed) {
  const unplaced = readdirSync(new URL(path, import.meta.url), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !placed.includes(entry.name))
    .map((entry) => `${path}/${entry.name}`);
  if (unplaced.length > 0)
    throw new Error(`Give these folders a place in eslint.config.js: ${unplaced.join(', ')}`);
}

function mayNotImport(folder, forbidden, extraPatterns = []) {
  const upwards = {
    regex: `^(\\.\\./)+(modules/)?(${forbidden.join('|')})/`,
    message: 'Imports point one way: cli and server, modules in their order, core, infra, base.',
  };
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [upwards, ...extraPatterns] }] },
  };
}

function moduleRules([name, { uses, folders }]) {
  requirePlaces(`src/modules/${name}`, folders);
  const others = Object.keys(MODULES).filter((other) => other !== name && !uses.includes(other));
  const wiring = {
    regex: `^(\\.\\./)+(${name}/)?module\\.ts$`,
    message: 'A service names what it needs, and does not import its module’s wiring.',
  };
  return [
    mayNotImport(`modules/${name}`, [...TOP, ...others]),
    ...folders.map((folder, index) =>
      mayNotImport(
        `modules/${name}/${folder}`,
        [...TOP, ...others, ...folders.slice(index + 1)],
        [wiring],
      ),
    ),
  ];
}

requirePlaces('src/modules', Object.keys(MODULES));

export default defineConfig(
  { ignores: ['dist', 'coverage', 'src/**/generated', '.iam'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // It objects to every Apollo plugin that works with any context.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  mayNotImport(
    'base',
    [...TOP, 'modules', 'core', 'infra', 'generated'],
    [{ regex: '^node:(fs|net|http|dns|child_process)', message: 'base does no I/O.' }],
  ),
  mayNotImport(
    'client',
    [...TOP, 'modules', 'core', 'infra', 'base', 'generated/prisma'],
    [{ regex: '^node:', message: 'client runs in browsers and on devices too.' }],
  ),
  mayNotImport('infra', [...TOP, 'modules', 'core']),
  mayNotImport('core', [...TOP, 'modules']),
  ...Object.entries(MODULES).flatMap(moduleRules),
  {
    files: ['src/**/*.ts'],
    ignores: ['src/**/events.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[callee.name="defineEvent"]',
          message: 'Define events in an events.ts, which the module declares.',
        },
      ],
    },
  },
  mayNotImport('server', ['cli']),
  {
    files: ['src/web/app/**/*.{ts,tsx}'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(node:|(\\.\\./)+(server|cli|modules|core|infra)/)',
              message: 'The pages run in a browser, and use the public API alone.',
            },
          ],
        },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'JSXText[value=/[A-Za-z]/], JSXAttribute[name.name=/^(aria-label|label|title|hint|placeholder|alt)$/] > Literal[value!=""]',
          message: 'Words belong in locales/, and those of the console in src/web/app/text.',
        },
        {
          selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]',
          message: 'Text stays text.',
        },
      ],
    },
  },
);
