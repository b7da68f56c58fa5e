// The model's own reading of who may do what. It shares no code with the service.
import type pg from 'pg';

export const ADMINISTRATIVE = [
  'factor:reset',
  'group:update',
  'policy:update',
  'role:assign',
  'role:update',
  'scim:provision',
  'settings:update',
  'user:create',
  'user:update',
];
export const MANAGING = [
  ...ADMINISTRATIVE,
  'user:erase',
  'group:delete',
  'role:delete',
  'user:read',
  'iam.application:update',
  'iam.application:delete',
];
export const BUSINESS = ['payroll:read', 'safe:open', 'record:read'];
export const DEPARTMENTS = ['Housekeeping', 'Spa', 'Finance'];

const BUILT_IN = { tenant_admin: ['*:*'], staff: ['colleague:read', 'api_key:create'], guest: [] };

/** Or a service account, whose `email` changes whenever someone gets a new way into it. */
export interface User {
  id: string;
  email: string;
  status: string;
  type: string;
  department: string | null;
  /** Role ids. */
  roles: string[];
  groups: string[];
}

interface Test {
  attribute: string;
  operator: 'equals' | 'notEquals';
  value?: string;
  valueFrom?: string;
}

export interface Rule {
  effect: string;
  roles: string[];
  resource: string;
  actions: string[];
  condition?: Test;
}

export interface State {
  users: User[];
  roles: { id: string; name: string; builtIn: string | null; permissions: string[] }[];
  groups: { id: string; isActive: boolean; rule: Test | null; source: string; roles: string[] }[];
  rules: Rule[];
  settings: { allowRegistration?: boolean; allowedMethods?: string[]; redirectUris?: string[] };
}

/** The tenant's rows, in one statement. */
export async function readState(database: pg.Client, tenantId: string): Promise<State> {
  const rolesOf = (principal: string) =>
    `ARRAY(SELECT role_id FROM iam.role_assignments a WHERE a.tenant_id = $1 AND ${principal} ORDER BY 1)`;
  const list = (query: string) =>
    `(SELECT coalesce(json_agg(found ORDER BY id), '[]') FROM (${query} WHERE tenant_id = $1) found)`;
  const { rows } = await database.query<State>(
    `SELECT ${list(`SELECT id, primary_email AS email, status, user_type AS type, department,
        ${rolesOf('user_id = u.id')} AS roles,
        ARRAY(SELECT group_id FROM iam.group_memberships m WHERE m.tenant_id = $1 AND user_id = u.id ORDER BY 1) AS groups
        FROM iam.users u WHERE tenant_id = $1
        UNION ALL SELECT id, concat((SELECT max(id) FROM iam.iam_application_secrets WHERE application_id = s.id),
            (SELECT max(id) FROM iam.api_keys WHERE application_id = s.id)),
          CASE WHEN enabled THEN 'active' ELSE 'disabled' END, 'service', NULL,
          ${rolesOf('application_id = s.id')}, '{}'
        FROM (SELECT * FROM iam.iam_applications WHERE type = 'SERVICE') s`)} AS users,
      ${list('SELECT id, name, built_in AS "builtIn", permissions FROM iam.roles')} AS roles,
      ${list(`SELECT id, is_active AS "isActive", rule, source, ${rolesOf('group_id = g.id')} AS roles FROM iam.groups g`)} AS groups,
      coalesce((SELECT document -> 'rules' FROM iam.policy_versions WHERE tenant_id = $1 ORDER BY version DESC LIMIT 1), '[]') AS rules,
      coalesce((SELECT overrides FROM iam.tenant_settings WHERE tenant_id = $1), '{}') AS settings`,
    [tenantId],
  );
  return rows[0];
}

export const userIn = (state: State, id: string) => state.users.find((user) => user.id === id);

export const matches = (pattern: string, permission: string) =>
  pattern.split(':').every((part, at) => part === '*' || part === permission.split(':')[at]);

export function rolesOf(state: State, user: User) {
  const groups = state.groups.filter(({ id, isActive }) => isActive && user.groups.includes(id));
  const ids = [...user.roles, ...groups.flatMap(({ roles }) => roles)];
  return state.roles.filter(({ id }) => ids.includes(id));
}

function passes({ attribute, operator, value, valueFrom }: Test, user: User, asked?: string) {
  const read = (path: string) => (path.startsWith('attributes.') ? asked : user.department);
  return (read(attribute) === (valueFrom ? read(valueFrom) : value)) === (operator === 'equals');
}

/** The patterns that are allowed or denied to the user, in a request about the department `asked`. */
function patterns(state: State, user: User, effect: string, asked?: string) {
  const roles = rolesOf(state, user);
  const names = ['*', ...roles.map(({ name }) => name)];
  const byRules = state.rules
    .filter((rule) => rule.effect === effect && rule.roles.some((role) => names.includes(role)))
    .filter(({ condition }) => !condition || passes(condition, user, asked))
    .flatMap(({ resource, actions }) => actions.map((action) => `${resource}:${action}`));
  const listed = roles.flatMap(({ builtIn, permissions }) => BUILT_IN[builtIn] ?? permissions);
  return effect === 'ALLOW' ? [...listed, ...byRules] : byRules;
}

const isBuiltInAdministrator = (state: State, user: User) =>
  rolesOf(state, user).some(({ builtIn }) => builtIn === 'tenant_admin');

export function isAllowed(state: State, user: User, permission: string, asked: string) {
  if (permission === 'policy:update' && isBuiltInAdministrator(state, user)) return true;
  const has = (effect: string) =>
    patterns(state, user, effect, asked).some((pattern) => matches(pattern, permission));
  return has('ALLOW') && !has('DENY');
}

/** Each is a permission and the department that a request is about, such as `record:read Spa`. */
export const ALL_ABILITIES = [...MANAGING, ...BUSINESS].flatMap((permission) =>
  DEPARTMENTS.map((asked) => `${permission} ${asked}`),
);

/** What the user's roles let them do, whatever their status. */
export function abilitiesOf(state: State, user: User) {
  return ALL_ABILITIES.filter((ability) => {
    const [permission, asked] = ability.split(' ');
    return isAllowed(state, user, permission, asked);
  });
}

/** What the user may pass on. The built-in administrator could lift any deny. */
export function powersOf(state: State, user: User | undefined) {
  if (user?.status !== 'active') return [];
  return isBuiltInAdministrator(state, user) ? ALL_ABILITIES : abilitiesOf(state, user);
}

export const isAdministrator = (state: State, user: User | undefined) =>
  user !== undefined && patterns(state, user, 'ALLOW').includes('*:*');

/** An administrator whom no deny holds back. */
export const isUnrestricted = (state: State, user: User) =>
  isBuiltInAdministrator(state, user) ||
  (isAdministrator(state, user) && patterns(state, user, 'DENY').length === 0);

/** What anyone gets who signs up. */
export function strangersAbilities(state: State) {
  if (!state.settings.allowRegistration) return [];
  const guest = state.roles.find(({ builtIn }) => builtIn === 'guest');
  const stranger = { department: null, roles: [guest.id], groups: [] } as User;
  stranger.groups = state.groups
    .filter(({ rule }) => rule && passes(rule, stranger))
    .map(({ id }) => id);
  return abilitiesOf(state, stranger);
}
