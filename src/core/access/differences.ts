import { runPaced, type Steps } from '../../base/pace.ts';
import type { CompiledPolicy, PolicyStatement } from './compiled-policy.ts';
import type { Condition } from './conditions.ts';

export type RoleStatement = PolicyStatement & { role: string };

/**
 * What one compiled policy says and the other does not. Ids, descriptions and order do not count.
 * `newNames` has the roles that were renamed between the two, by their old names.
 */
export async function differences(
  before: CompiledPolicy,
  after: CompiledPolicy,
  newNames?: ReadonlyMap<string, string>,
): Promise<{ added: RoleStatement[]; dropped: RoleStatement[] }> {
  const numbering = new ConditionNumbering();
  const old = await runPaced(statementsOf(before, numbering, newNames));
  const next = await runPaced(statementsOf(after, numbering));
  return { added: await runPaced(onlyIn(next, old)), dropped: await runPaced(onlyIn(old, next)) };
}

type ByMeaning = Map<string, RoleStatement>;

function* onlyIn(some: ByMeaning, others: ByMeaning): Steps<RoleStatement[]> {
  const found: RoleStatement[] = [];
  for (const [key, statement] of some) {
    if (!others.has(key)) found.push(statement);
    yield;
  }
  return found;
}

/** Gives equal conditions the same number, and spells each out once, however many statements share it. */
export class ConditionNumbering {
  readonly #byText = new Map<string, number>();
  readonly #byObject = new Map<Condition | undefined, number>([[undefined, -1]]);

  of(condition: Condition | undefined): number {
    let number = this.#byObject.get(condition);
    if (number === undefined) {
      // PostgreSQL gives a stored document back with its keys in another order.
      const text = JSON.stringify(condition, KEY_ORDER);
      number = this.#byText.get(text) ?? this.#byText.size;
      this.#byText.set(text, number);
      this.#byObject.set(condition, number);
    }
    return number;
  }
}

const KEY_ORDER = ['all', 'any', 'not', 'attribute', 'operator', 'value', 'valueFrom'];

function* statementsOf(
  compiledPolicy: CompiledPolicy,
  numbering: ConditionNumbering,
  newNames?: ReadonlyMap<string, string>,
): Steps<ByMeaning> {
  const statements: ByMeaning = new Map();
  const taken = new Set(newNames?.values());
  for (const name of compiledPolicy.roleNames) {
    // The rules that named a role's new name were not about that role yet.
    if (taken.has(name)) continue;
    const role = newNames?.get(name) ?? name;
    for (const statement of compiledPolicy.about(name)) {
      const { effect, permission, condition } = statement;
      statements.set(`${effect} ${permission} ${numbering.of(condition)} ${role}`, {
        ...statement,
        role,
      });
      yield;
    }
  }
  return statements;
}
