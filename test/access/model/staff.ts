// People join, are imported and renamed, leave and come back, through SCIM and both protocols in any order.
// Each has one account, nobody enters another's, and whoever has left has no way in.
import { randomUUID } from 'node:crypto';
import type { Client, Json } from '../../support/client.ts';
import { unique } from '../../support/databases.ts';
import { csv, upload } from '../../support/imports.ts';
import { newSamlProvider } from '../../support/saml-provider.ts';
import { scimClient } from '../../support/scim.ts';
import type { Service } from '../../support/service.ts';
import { ssoHotel } from '../../support/sso.ts';

const OBJECT_ID = 'http://schemas.microsoft.com/identity/claims/objectidentifier';

interface Person {
  /** OIDC's subject, the directory's externalId, and their id in an import. */
  id: string;
  address: string;
  alias: string;
  /** Their userName and NameID, if that is not their address. */
  login?: string;
  account?: string;
  /** An import or OIDC has tied the account to `id`. */
  isKnownById?: boolean;
  isImported?: boolean;
  isProvisioned?: boolean;
  /** The directory made the account, so it can erase it. */
  isErasable?: boolean;
  hasLeft?: boolean;
  sessions: Client[];
}

/** A tenant with a directory and a provider of each protocol. */
export async function newEmployer(service: Service, oidc: Json) {
  const [hotel, saml] = await Promise.all([ssoHotel(service), newSamlProvider(service)]);
  const scim = await scimClient(hotel.api);
  const [bySaml, byOidc] = [
    await hotel.connect(saml.settings()),
    await hotel.connect(oidc.settings()),
  ];
  return {
    hotel,
    scim,
    saml: (assertion: Json) => saml.signIn(bySaml, assertion),
    oidc: (claims: Json) => oidc.signIn(service, byOidc, claims),
  };
}
type Employer = Awaited<ReturnType<typeof newEmployer>>;

export class Staff {
  employer: Employer;
  /** Everyone there has been, and by their place those whom commands still reach. */
  everyone: Person[] = [];
  places: Person[] = [];
  /** Addresses that someone has given up and nobody has now. */
  spare: string[] = [];
  givenUpBy = new Map<string, Person>();

  constructor(employer: Employer) {
    this.employer = employer;
  }

  nextAddress = () => this.spare.pop() ?? this.employer.hotel.newEmail();

  at(place: number) {
    return this.places[place] ?? this.hire(place, { login: place % 2 ? unique('j') : undefined });
  }

  hire(place: number, names: Partial<Person>) {
    const address = names.address ?? this.nextAddress();
    const alias = this.employer.hotel.newEmail();
    const person: Person = { id: randomUUID(), alias, sessions: [], ...names, address };
    this.everyone.push(person);
    return (this.places[place] = person);
  }

  reach(person: Person, account: string) {
    expect(account).toBe(person.account ?? account);
    expect(this.everyone.filter((other) => other !== person && other.account === account)).toEqual(
      [],
    );
    person.account = account;
  }

  /** Returns whether they came in. */
  async signIn(person: Person, end: Json) {
    // Until the directory names a newcomer, they cannot be told from the leaver who had their address.
    const isMistaken = !person.account && this.givenUpBy.get(person.address)?.hasLeft;
    if (person.hasLeft || (end.error && isMistaken)) expect(end.error).toBe('account_disabled');
    // Without a directory, a second provider's link needs the person's confirmation.
    else if (end.error && person.account && !person.isProvisioned && !person.isImported)
      expect(end.error).toBe('link_required');
    else {
      const { id, api } = await end.person();
      this.reach(person, id);
      person.sessions.push(api);
    }
    return !end.error;
  }

  async leave(person: Person) {
    person.hasLeft = true;
    for (const api of person.sessions.splice(0)) expect(await api.isSignedIn()).toBe(false);
  }

  set({ account }: Person, value: Json) {
    return this.employer.scim.patch(`/Users/${account}`, { op: 'replace', value });
  }
}

const recordOf = ({ id, address, alias, login }: Person) => ({
  userName: login ?? address,
  externalId: id,
  emails: [{ value: address, primary: true }, { value: alias }],
});

const isDeleted = ({ hasLeft, isProvisioned }: Person) => hasLeft && !isProvisioned;

/** It also hires a deleted person again. */
async function provision(staff: Staff, person: Person) {
  if (person.isProvisioned) return false;
  const isErasable = !person.account;
  staff.reach(person, (await staff.employer.scim.post('/Users', recordOf(person))).id);
  Object.assign(person, { isProvisioned: true, isErasable, hasLeft: false });
}

function saml(staff: Staff, person: Person) {
  const attributes = [
    ['email', person.address],
    // Nothing else would tie them to an import that has another address.
    ...(person.isImported && !person.isProvisioned ? [[OBJECT_ID, person.id]] : []),
  ];
  return staff.employer.saml({ nameId: person.login ?? person.address, attributes });
}

/** Each returns false if it does not apply to the person. */
export const STAFF_COMMANDS: Record<string, (staff: Staff, person: Person) => Promise<unknown>> = {
  provision,
  saml: async (staff, person) => void (await staff.signIn(person, await saml(staff, person))),
  async oidc(staff, person) {
    const end = await staff.employer.oidc({ sub: person.id, email: person.address });
    if (await staff.signIn(person, end)) person.isKnownById = true;
  },
  async 'sign in by a secondary address, then be provisioned'(staff, person) {
    if (person.account || person.hasLeft || person.login) return false;
    await staff.signIn(person, await staff.employer.saml({ nameId: person.alias }));
    await provision(staff, person);
  },
  async 'import under another address'(staff, person) {
    const { account, id, isKnownById, isProvisioned } = person;
    if (isDeleted(person) || (account && !isKnownById && !isProvisioned)) return false;
    const { api, newEmail } = staff.employer.hotel;
    const email = newEmail();
    const { created } = await upload(api, csv([{ external_id: id, email }]), { source: 'old' });
    expect(created).toBe(account ? 0 : 1);
    if (account) return;
    const { users } = await api.query(`{ users(search: "${email}") { nodes { id } } }`);
    staff.reach(person, users.nodes[0].id);
    Object.assign(person, { isImported: true, isKnownById: true });
  },
  async rename(staff, person) {
    if (!person.isProvisioned) return false;
    const [earlier, address] = [person.address, staff.nextAddress()];
    await staff.set(person, recordOf(Object.assign(person, { address })));
    staff.spare.push(earlier);
    staff.givenUpBy.set(earlier, person);
  },
  async 'leave or return'(staff, person) {
    if (!person.isProvisioned) return false;
    await staff.set(person, { active: !!person.hasLeft });
    if (person.hasLeft) person.hasLeft = false;
    else await staff.leave(person);
  },
  async delete(staff, person) {
    if (!person.isProvisioned) return false;
    await staff.employer.scim.delete(`/Users/${person.account}`);
    await staff.leave(person);
    person.isProvisioned = false;
    if (person.isErasable) Object.assign(person, { account: undefined, isKnownById: false });
  },
  async 'be renamed, leave, and sign in under the earlier address'(staff, person) {
    if (!person.isProvisioned || person.login || person.hasLeft) return false;
    const nameId = person.address;
    await STAFF_COMMANDS.rename(staff, person);
    await STAFF_COMMANDS['leave or return'](staff, person);
    expect((await staff.employer.saml({ nameId })).error).toBe('account_disabled');
  },
  async 'give a deleted person’s name to a newcomer'(staff, leaver) {
    if (!isDeleted(leaver)) return false;
    const { login, address } = leaver;
    const names = login ? { login, address: staff.employer.hotel.newEmail() } : { address };
    const person = staff.hire(staff.places.indexOf(leaver), names);
    if (!login) await provision(staff, person);
    expect(await staff.signIn(person, await saml(staff, person))).toBe(true);
  },
};
