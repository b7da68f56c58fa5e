import { invalidInput } from '../base/errors.ts';
import { eventTypeOf, type EventDefinition } from './define-event.ts';
import type {
  AddressWatcher,
  Declarations,
  Identifier,
  MethodVeto,
  RetentionRule,
  Routes,
  ScheduledJob,
  SignInMethod,
  UserEditWatcher,
} from './module.ts';
import type { NameSource } from './names.ts';
import type { Operation } from './rest-operation.ts';
import type { WayIn } from './ways-in.ts';

/**
 * All that the modules have declared. It is whole only once the last module is made, so a service
 * reads it when it works, and not in its constructor.
 */
export class Catalogue {
  /** By type, then by field. Several modules add fields to one type. */
  readonly resolvers: Record<string, object> = {};
  readonly routes: Routes[] = [];
  readonly operations: Operation[] = [];
  readonly jobs: ScheduledJob[] = [];
  readonly events: EventDefinition[] = [];
  readonly names: NameSource[] = [];
  readonly retention: RetentionRule[] = [];
  readonly signInMethods: SignInMethod[] = [];
  readonly userEditWatchers: UserEditWatcher[] = [];
  readonly addressWatchers: AddressWatcher[] = [];
  readonly identifiers: Identifier[] = [];
  readonly waysIn: WayIn[] = [];
  readonly onServe: (() => void)[] = [];
  readonly onStop: (() => Promise<void>)[] = [];
  readonly #methodVetoes: MethodVeto[] = [];
  readonly #owners = new Map<string, string>();

  /** Refuses what is declared already. Fastify does the same for `routes`, when it is given them. */
  add(owner: string, declared: Declarations): void {
    const take = <Item>(list: Item[], items: Item[] = [], nameOf: (item: Item) => string): void => {
      for (const item of items) this.#claim(owner, nameOf(item));
      list.push(...items);
    };
    for (const resolvers of declared.resolvers ?? []) {
      for (const [type, fields] of Object.entries<object>(resolvers)) {
        for (const field of Object.keys(fields)) this.#claim(owner, `resolver ${type}.${field}`);
        this.resolvers[type] = { ...this.resolvers[type], ...fields };
      }
    }
    const events = declared.events?.flatMap((file) =>
      Object.values(file).map(({ definition }) => definition),
    );
    take(this.events, events, ({ action, version = 1 }) => `event ${action}.v${version}`);
    take(this.operations, declared.operations, ({ method, path }) => `route ${method} ${path}`);
    take(this.jobs, declared.jobs, ({ name }) => `job ${name}`);
    take(this.names, declared.names, ({ idPrefix }) => `source of names for ${idPrefix}_`);
    take(this.retention, declared.retention, ({ table }) => `retention rule for ${table}`);
    take(this.signInMethods, declared.signInMethods, ({ id }) => `sign-in method ${id}`);
    take(this.waysIn, declared.waysIn, ({ name }) => `way in "${name}"`);
    this.#methodVetoes.push(...(declared.methodVetoes ?? []));
    this.userEditWatchers.push(...(declared.userEditWatchers ?? []));
    this.addressWatchers.push(...(declared.addressWatchers ?? []));
    this.identifiers.push(...(declared.identifiers ?? []));
    this.routes.push(...(declared.routes ?? []));
    if (declared.onServe) this.onServe.push(declared.onServe);
    if (declared.onStop) this.onStop.push(declared.onStop);
  }

  eventTypes(): string[] {
    return this.events.flatMap((definition) => eventTypeOf(definition) ?? []).sort();
  }

  parseEventTypes(types: readonly string[]): string[] {
    const known = this.eventTypes();
    if (types.every((type) => known.includes(type))) return [...new Set(types)];
    throw invalidInput('types', 'Each must be one of eventTypes, such as iam.user.registered.v1.');
  }

  isFederated(method: string): boolean {
    return this.signInMethods.some(({ id, federated }) => id === method && federated);
  }

  /** Why the user may not use the method, if any module forbids it. */
  async vetoOf(...question: Parameters<MethodVeto>): Promise<string | undefined> {
    for (const veto of this.#methodVetoes) {
      const reason = await veto(...question);
      if (reason) return reason;
    }
    return undefined;
  }

  #claim(owner: string, name: string): void {
    const first = this.#owners.get(name);
    if (first) throw new Error(`The ${name} is declared twice: by ${first} and by ${owner}.`);
    this.#owners.set(name, owner);
  }
}
