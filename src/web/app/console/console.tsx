import {
  AppWindow,
  ArrowRightLeft,
  Boxes,
  Braces,
  Building2,
  ChartColumn,
  CircleHelp,
  FileUp,
  Gauge,
  KeyRound,
  Laptop,
  LogIn,
  MailPlus,
  Menu,
  Palette,
  RefreshCw,
  Scale,
  ScrollText,
  Server,
  Settings,
  ShieldCheck,
  User,
  Users,
  Webhook,
  type LucideIcon,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Devices } from '../account/devices.tsx';
import { useQuery } from '../api/use-query.ts';
import { nameOf } from '../format.ts';
import { ConsoleTenant } from '../generated/operations.ts';
import { consolePath, enteredTenant, useSegments } from '../place.ts';
import { signOut, useViewer } from '../sign-in/signed-in.tsx';
import { text } from '../text/index.ts';
import { Link, Notice, Titled } from '../ui/basics.tsx';
import { Brand, useTenant } from '../ui/brand.tsx';
import { Action } from '../ui/form.tsx';
import { Card, NotFound, Page } from '../ui/layout.tsx';
import { AccessCheck } from './access/check.tsx';
import { PolicyPage } from './access/policy.tsx';
import { RolePage, RolesPage } from './access/roles.tsx';
import { TransitionsPage } from './access/transitions.tsx';
import { WorkspacesPage } from './access/workspaces.tsx';
import { AppearancePage } from './appearance/appearance.tsx';
import { ApisPage } from './applications/apis.tsx';
import { ApplicationPage } from './applications/application.tsx';
import { ApplicationsPage } from './applications/applications.tsx';
import { AuditPage } from './audit/audit.tsx';
import { KeysPage, ScimPage } from './connect/keys.tsx';
import { ConnectionPage } from './connect/sso-connection.tsx';
import { SsoPage } from './connect/sso.tsx';
import { WebhookPage } from './connect/webhook.tsx';
import { WebhooksPage } from './connect/webhooks.tsx';
import { ServicesPage } from './operators/services.tsx';
import { TenantPage } from './operators/tenant.tsx';
import { TenantsPage } from './operators/tenants.tsx';
import { TiersPage } from './operators/tiers.tsx';
import { GroupPage } from './people/group.tsx';
import { GroupsPage } from './people/groups.tsx';
import { ImportBatchPage } from './people/import-batch.tsx';
import { ImportPage } from './people/import.tsx';
import { InvitationsPage } from './people/invitations.tsx';
import { UserPage } from './people/user.tsx';
import { UsersPage } from './people/users.tsx';
import { SECTION_NEEDS, type Section } from './permissions.ts';
import { Overview } from './records/overview.tsx';
import { SettingsPage } from './records/settings.tsx';

const words = text.console;

interface Screen {
  group: keyof typeof words.groups;
  icon: LucideIcon;
  List: () => VNode;
  Item?: (props: { id: string; tab?: string }) => VNode;
}

function DevicesPage(): VNode {
  return (
    <Page title={text.devices.title} lead={text.devices.lead}>
      <Card>
        <Devices />
      </Card>
    </Page>
  );
}

const SCREENS: Record<Section, Screen> = {
  tenants: { group: 'platform', icon: Building2, List: TenantsPage, Item: TenantPage },
  tiers: { group: 'platform', icon: Gauge, List: TiersPage },
  services: { group: 'platform', icon: Server, List: ServicesPage },
  overview: { group: 'people', icon: ChartColumn, List: Overview },
  users: { group: 'people', icon: User, List: UsersPage, Item: UserPage },
  invitations: { group: 'people', icon: MailPlus, List: InvitationsPage },
  groups: { group: 'people', icon: Users, List: GroupsPage, Item: GroupPage },
  import: { group: 'people', icon: FileUp, List: ImportPage, Item: ImportBatchPage },
  roles: { group: 'access', icon: ShieldCheck, List: RolesPage, Item: RolePage },
  workspaces: { group: 'access', icon: Boxes, List: WorkspacesPage },
  policy: { group: 'access', icon: Scale, List: PolicyPage },
  transitions: { group: 'access', icon: ArrowRightLeft, List: TransitionsPage },
  check: { group: 'access', icon: CircleHelp, List: AccessCheck },
  applications: {
    group: 'connections',
    icon: AppWindow,
    List: ApplicationsPage,
    Item: ApplicationPage,
  },
  apis: { group: 'connections', icon: Braces, List: ApisPage },
  sso: { group: 'connections', icon: LogIn, List: SsoPage, Item: ConnectionPage },
  scim: { group: 'connections', icon: RefreshCw, List: ScimPage },
  keys: { group: 'connections', icon: KeyRound, List: KeysPage },
  webhooks: { group: 'connections', icon: Webhook, List: WebhooksPage, Item: WebhookPage },
  devices: { group: 'connections', icon: Laptop, List: DevicesPage },
  audit: { group: 'organisation', icon: ScrollText, List: AuditPage },
  appearance: { group: 'organisation', icon: Palette, List: AppearancePage },
  settings: { group: 'organisation', icon: Settings, List: SettingsPage },
};

export function Console(): VNode {
  useSegments();
  return <Shell key={enteredTenant()} />;
}

function Shell(): VNode {
  const { can, user } = useViewer();
  const entered = enteredTenant();
  const segments = useSegments();
  const offered = (Object.keys(SCREENS) as Section[]).filter(
    (section) => can(SECTION_NEEDS[section]) && !(entered && SCREENS[section].group === 'platform'),
  );
  const [wanted = offered[0], id, tab] = segments.slice(entered ? 3 : 1);
  const current = offered.find((section) => section === wanted);
  const { tenantName: own, logoUrl } = useTenant();
  const name = useQuery(ConsoleTenant, {}).data?.tenant?.name ?? entered ?? own;

  const [isMenuOpen, setMenuOpen] = useState(false);
  useEffect(() => setMenuOpen(false), [segments.join('/')]);

  return (
    <div class="console">
      <button class="skip" onClick={() => document.querySelector('h1')?.focus()}>
        {words.skip}
      </button>
      <header class={isMenuOpen ? 'side open' : 'side'}>
        <div class="side-top">
          <Brand name={name} logoUrl={entered ? null : logoUrl} />
          <button
            class="icon menu"
            aria-label={words.menu}
            aria-expanded={isMenuOpen}
            onClick={() => setMenuOpen(!isMenuOpen)}
          >
            <Menu aria-hidden />
          </button>
        </div>
        <Navigation offered={offered} current={current} />
        <div class="side-end">
          <Link to="account">
            <Titled detail={text.account.title}>
              <bdi>{nameOf(user)}</bdi>
            </Titled>
          </Link>
          <Action run={signOut}>{text.signOut}</Action>
        </div>
      </header>
      <main>
        {entered && (
          <Notice tone="warning">
            {words.entered(name)} <Link to="admin/tenants">{words.leave}</Link>
          </Notice>
        )}
        <Content screen={current && SCREENS[current]} id={id} tab={tab} />
      </main>
    </div>
  );
}

function Content({ screen, id, tab }: { screen?: Screen; id?: string; tab?: string }): VNode {
  if (!screen) return <NotFound />;
  if (!id) return <screen.List />;
  return screen.Item ? <screen.Item key={id} id={id} tab={tab} /> : <NotFound />;
}

function Navigation({ offered, current }: { offered: Section[]; current?: Section }): VNode {
  const groups = Map.groupBy(offered, (section) => SCREENS[section].group);
  return (
    <nav aria-label={words.title}>
      {[...groups].map(([group, sections]) => (
        <div key={group} role="group" aria-label={words.groups[group]}>
          <small aria-hidden>{words.groups[group]}</small>
          {sections.map((section) => {
            const { icon: Icon } = SCREENS[section];
            return (
              <Link
                key={section}
                to={consolePath(section)}
                aria-current={section === current ? 'page' : undefined}
              >
                <Icon aria-hidden />
                {words.sections[section]}
              </Link>
            );
          })}
        </div>
      ))}
    </nav>
  );
}
