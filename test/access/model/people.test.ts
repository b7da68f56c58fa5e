// People join, are renamed, leave and come back, through SCIM and both protocols in any order.
// Each has one account, nobody enters another's, and whoever has left has no way in.
import fc from 'fast-check';
import type { Client, Json } from '../../support/client.ts';
import { unique } from '../../support/databases.ts';
import { startOidcStandIn } from '../../support/oidc-stand-in.ts';
import { newSamlProvider } from '../../support/saml-provider.ts';
import { scimClient } from '../../support/scim.ts';
import { useSharedService } from '../../support/shared-service.ts';
import { ssoHotel } from '../../support/sso.ts';

interface Person {
  /** OIDC's subject, and the directory's externalId. */
  sub: string;
  /** Their address, userName and SAML NameID. */
  address: string;
  account?: string;
  isProvisioned?: boolean;
  hasLeft?: boolean;
  sessions: Client[];
}

const service = useSharedService({ rateLimits: false });
let hotel: Json, scim: Json, saml: Json, oidc: Json, bySaml: Json, byOidc: Json;
beforeAll(async () => {
  [hotel, saml, oidc] = await Promise.all([
    ssoHotel(service),
    newSamlProvider(service),
    startOidcStandIn(),
  ]);
  scim = await scimClient(hotel.api);
  [bySaml, byOidc] = [await hotel.connect(saml.settings()), await hotel.connect(oidc.settings())];
});
afterAll(() => oidc.stop());

const set = ({ account }: Person, value: Json) =>
  scim.patch(`/Users/${account}`, { op: 'replace', value });

class Staff {
  people: Person[] = [];
  /** Addresses that someone has had and given up. */
  spare: string[] = [];
  /** Who gave each address up after they had left. */
  leftBy = new Map<string, Person>();

  nextAddress = () => this.spare.pop() ?? hotel.newEmail();

  reach(person: Person, account: string) {
    expect(account).toBe(person.account ?? account);
    expect(this.people.filter((other) => other !== person && other.account === account)).toEqual(
      [],
    );
    person.account = account;
  }

  async signIn(person: Person, end: Json) {
    if (person.hasLeft) return expect(end.error).toBe('account_disabled');
    // Until the directory names a newcomer, they cannot be told from the leaver who had their address.
    if (end.error && !person.account && this.leftBy.get(person.address)?.hasLeft)
      return expect(end.error).toBe('account_disabled');
    // Without a directory, a second provider's link needs the person's confirmation.
    if (end.error && person.account && !person.isProvisioned)
      return expect(end.error).toBe('link_required');
    const { id, api } = await end.person();
    this.reach(person, id);
    person.sessions.push(api);
  }
}

/** Each returns false if it does not apply to the person. */
const COMMANDS: Record<string, (staff: Staff, person: Person) => Promise<unknown>> = {
  async provision(staff, person) {
    if (person.isProvisioned) return false;
    staff.reach(
      person,
      (await scim.post('/Users', { userName: person.address, externalId: person.sub })).id,
    );
    person.isProvisioned = true;
  },
  saml: async (staff, person) =>
    staff.signIn(person, await saml.signIn(bySaml, { nameId: person.address })),
  oidc: async (staff, person) =>
    staff.signIn(
      person,
      await oidc.signIn(service, byOidc, { sub: person.sub, email: person.address }),
    ),
  async rename(staff, person) {
    if (!person.isProvisioned) return false;
    const userName = staff.nextAddress();
    await set(person, { userName });
    staff.spare.push(person.address);
    if (person.hasLeft) staff.leftBy.set(person.address, person);
    person.address = userName;
  },
  async leaveOrReturn(_, person) {
    if (!person.isProvisioned) return false;
    person.hasLeft = !person.hasLeft;
    await set(person, { active: !person.hasLeft });
    if (person.hasLeft)
      for (const api of person.sessions.splice(0)) expect(await api.isSignedIn()).toBe(false);
  },
};

test('a person has one account, nobody enters another’s, and a leaver is out', async () => {
  const done = new Set<string>();
  const step = fc.tuple(fc.constantFrom(...Object.keys(COMMANDS)), fc.nat(3));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.noBias(step), { minLength: 40, maxLength: 40 }), async (steps) => {
      const staff = new Staff();
      for (const [name, at] of steps) {
        const person = (staff.people[at] ??= {
          sub: unique('sub-'),
          address: staff.nextAddress(),
          sessions: [],
        });
        if ((await COMMANDS[name](staff, person)) !== false) done.add(name);
      }
    }),
    { seed: Number(process.env.PROPERTY_SEED ?? 20_260_401), numRuns: 3, endOnFailure: true },
  );
  expect([...done].sort()).toEqual(Object.keys(COMMANDS).sort());
}, 240_000);
