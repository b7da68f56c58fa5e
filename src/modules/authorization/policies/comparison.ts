import { isId } from '../../../base/ids.ts';
import type { Steps } from '../../../base/pace.ts';
import type { CompiledPolicy } from '../../../core/access/compiled-policy.ts';
import { testsIn } from '../../../core/access/conditions.ts';
import {
  ConditionNumbering,
  differences,
  type RoleStatement,
} from '../../../core/access/differences.ts';
import { allHoldings, type Subject } from '../../../core/access/engine.ts';
import { overlaps } from '../../../core/access/permissions.ts';
import {
  effectiveAccessTo,
  patternsFor,
  type AccessLevel,
  type EffectiveAccess,
} from './effective-access.ts';

export interface PermissionChange {
  permission: string;
  workspaceId: string | null;
  before: AccessLevel;
  after: AccessLevel;
}

/** A permission whose conditions change is in both lists. */
export interface GainsAndLosses {
  gained: PermissionChange[];
  lost: PermissionChange[];
}

/** Tells what each user would gain and lose if one compiled policy took the place of another. */
export class Comparison {
  /** Only their holders can be affected. */
  readonly roles: string[];
  readonly #before: CompiledPolicy;
  readonly #after: CompiledPolicy;
  readonly #touched: Set<string>;
  readonly #namedWorkspaces: string[];
  readonly #conditions = new ConditionNumbering();
  readonly #patternsByRoles = new Map<string, string[]>();

  static async of(before: CompiledPolicy, after: CompiledPolicy): Promise<Comparison> {
    const { added, dropped } = await differences(before, after);
    return new Comparison(before, after, [...added, ...dropped]);
  }

  private constructor(before: CompiledPolicy, after: CompiledPolicy, changed: RoleStatement[]) {
    this.roles = [...new Set(changed.map(({ role }) => role))];
    this.#before = before;
    this.#after = after;
    this.#touched = new Set(changed.map(({ permission }) => permission));
    this.#namedWorkspaces = [before, after].flatMap(workspacesNamedIn);
  }

  /** What changes in a workspace is listed only where it differs from the organisation's change. */
  *for(subject: Subject): Steps<GainsAndLosses> {
    const held = subject.holdings.flatMap(({ workspaceId }) => workspaceId ?? []);
    const workspaces = [...new Set([...held, ...this.#namedWorkspaces])];
    const changes: PermissionChange[] = [];
    for (const permission of yield* this.#patternsOf(subject)) {
      const overall = this.#change(subject, permission, null);
      const local = workspaces
        .map((workspaceId) => this.#change(subject, permission, workspaceId))
        .filter((change) => change?.before !== overall?.before || change?.after !== overall?.after);
      changes.push(...[overall, ...local].filter((change) => change !== undefined));
      yield;
    }
    return {
      gained: changes.filter(({ before, after }) => before !== 'ALLOWED' && after !== 'DENIED'),
      lost: changes.filter(({ before, after }) => before !== 'DENIED' && after !== 'ALLOWED'),
    };
  }

  #change(
    subject: Subject,
    permission: string,
    workspaceId: string | null,
  ): PermissionChange | undefined {
    const before = effectiveAccessTo(this.#before, subject, permission, workspaceId);
    const after = effectiveAccessTo(this.#after, subject, permission, workspaceId);
    if (before.reach === after.reach && this.#termsOf(before) === this.#termsOf(after))
      return undefined;
    return { permission, workspaceId, before: before.reach, after: after.reach };
  }

  #termsOf({ open }: EffectiveAccess): string {
    const terms = open.map(
      ({ statement }) => `${statement.effect} ${this.#conditions.of(statement.condition)}`,
    );
    return [...new Set(terms)].sort().join();
  }

  *#patternsOf(subject: Subject): Steps<string[]> {
    const roles = [...new Set(allHoldings(subject).map(({ role }) => role))].sort();
    const key = roles.join('\n');
    let patterns = this.#patternsByRoles.get(key);
    if (!patterns) {
      patterns = [];
      for (const pattern of patternsFor([this.#before, this.#after], roles)) {
        yield;
        if (
          this.#touched.has(pattern) ||
          this.#touched.values().some((touched) => overlaps(touched, pattern))
        )
          patterns.push(pattern);
      }
      this.#patternsByRoles.set(key, patterns);
    }
    return patterns;
  }
}

function workspacesNamedIn({ source }: CompiledPolicy): string[] {
  return source.rules
    .flatMap(({ condition }) => (condition ? testsIn(condition) : []))
    .flatMap(({ attribute, value }) => (attribute === 'workspace.id' ? value : []))
    .filter((value) => isId('wsp', value));
}
