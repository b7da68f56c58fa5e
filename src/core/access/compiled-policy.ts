import { runPaced, type Steps } from '../../base/pace.ts';
import type { Condition } from './conditions.ts';
import { concernsThisService, covers } from './permissions.ts';

export type Effect = 'ALLOW' | 'DENY';

/** In a rule's `roles`: every active user of the tenant. */
export const EVERYONE = '*';

export interface PolicyRule {
  id?: string;
  description?: string;
  roles: string[];
  resource: string;
  actions: string[];
  effect: Effect;
  condition?: Condition;
}

/** While it is active, whatever is said about the old permission holds for the new one too. */
export interface Replacement {
  oldPermission: string;
  newPermission: string;
}

/** All that a tenant has said about roles, apart from who holds them. */
export interface PolicySource {
  roles: readonly { name: string; permissions: readonly string[] }[];
  rules: readonly PolicyRule[];
  policyVersion?: number;
  replacements: readonly Replacement[];
}

/** One thing said about one permission: by a role's own list, or by a rule of the policy. */
export interface PolicyStatement {
  readonly effect: Effect;
  readonly permission: string;
  /** The rule's id, or else its place, such as `rules[2]`. */
  readonly rule?: string;
  readonly condition?: Condition;
}

const NONE: readonly PolicyStatement[] = [];

type ByRole = Map<string, PolicyStatement[]>;

interface Said {
  action: string;
  roles: string[];
  statement: PolicyStatement;
}

/** A tenant's roles and policy, indexed by permission and role name. It never changes. */
export class CompiledPolicy {
  readonly source: PolicySource;
  readonly #byRole: ByRole = new Map();
  readonly #deniesByRole: ByRole = new Map();
  /** By resource. Indexing the largest policy whole would hold up other requests. */
  readonly #unindexed = new Map<string, Said[]>();
  /** By resource, then by action. A resource is entered when it is first asked about. */
  readonly #index = new Map<string, Map<string, ByRole>>();
  readonly #openingThisService = new Set<string>();

  private constructor(source: PolicySource) {
    this.source = source;
  }

  static *compile(source: PolicySource): Steps<CompiledPolicy> {
    const policy = new CompiledPolicy(source);
    for (const { name, permissions } of source.roles) {
      policy.#add([name], permissions, { effect: 'ALLOW' });
      yield;
    }
    for (const [index, rule] of source.rules.entries()) {
      const { id = `rules[${index}]`, roles, effect, condition } = rule;
      policy.#add(roles, permissionsOfRule(rule), { effect, rule: id, condition });
      yield;
    }
    return policy;
  }

  get roleNames(): string[] {
    return [...this.#byRole.keys()];
  }

  /** Four look-ups, however many statements there are. The most specific come first. */
  covering(role: string, resource: string, action: string): readonly PolicyStatement[] {
    const named = this.#indexOf(resource);
    const any = this.#indexOf('*');
    return [
      ...(named?.get(action)?.get(role) ?? NONE),
      ...(named?.get('*')?.get(role) ?? NONE),
      ...(any?.get(action)?.get(role) ?? NONE),
      ...(any?.get('*')?.get(role) ?? NONE),
    ];
  }

  about(role: string): readonly PolicyStatement[] {
    return this.#byRole.get(role) ?? NONE;
  }

  denying(role: string): readonly PolicyStatement[] {
    return this.#deniesByRole.get(role) ?? NONE;
  }

  /** Whether the role is allowed anything that this service itself asks for. */
  opensThisService(role: string): boolean {
    return this.#openingThisService.has(role);
  }

  /** The same compiled policy with some parts exchanged, to see what a change would do. */
  with(changes: Partial<PolicySource>): Promise<CompiledPolicy> {
    return runPaced(CompiledPolicy.compile({ ...this.source, ...changes }));
  }

  /** Adds the successors of those permissions that are being replaced. */
  withSuccessors(permissions: readonly string[]): string[] {
    const successors = this.source.replacements
      .filter((replacement) => needsSuccessor(permissions, replacement))
      .map(({ newPermission }) => newPermission);
    return [...permissions, ...successors];
  }

  #indexOf(resource: string): Map<string, ByRole> | undefined {
    for (const { action, roles, statement } of this.#unindexed.get(resource) ?? []) {
      const byAction = entryOf(this.#index, resource, () => new Map<string, ByRole>());
      const byRole = entryOf(byAction, action, (): ByRole => new Map());
      for (const role of roles) entryOf(byRole, role, () => []).push(statement);
    }
    this.#unindexed.delete(resource);
    return this.#index.get(resource);
  }

  #add(
    roles: string[],
    permissions: readonly string[],
    said: Omit<PolicyStatement, 'permission'>,
  ): void {
    for (const permission of this.withSuccessors(permissions)) {
      const statement = { permission, ...said };
      const [resource = '', action = ''] = permission.split(':');
      entryOf(this.#unindexed, resource, () => []).push({ action, roles, statement });
      const opens = said.effect === 'ALLOW' && concernsThisService(permission);
      for (const role of roles) {
        entryOf(this.#byRole, role, () => []).push(statement);
        if (said.effect === 'DENY') entryOf(this.#deniesByRole, role, () => []).push(statement);
        if (opens) this.#openingThisService.add(role);
      }
    }
  }
}

export function permissionsOfRule({ resource, actions }: PolicyRule): string[] {
  return actions.map((action) => `${resource}:${action}`.toLowerCase());
}

export function needsSuccessor(permissions: readonly string[], replacement: Replacement): boolean {
  const reach = (wanted: string): boolean => permissions.some((held) => covers(held, wanted));
  return reach(replacement.oldPermission) && !reach(replacement.newPermission);
}

function entryOf<Value>(map: Map<string, Value>, key: string, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}
