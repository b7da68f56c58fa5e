import { Circle, CircleCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DEFAULT_COLOR } from '../../../../base/color.ts';
import { useQuery } from '../../api/use-query.ts';
import { FirstSteps, type FirstStepsQuery } from '../../generated/operations.ts';
import { browserMemory } from '../../memory.ts';
import { consolePath, enteredTenant, TENANT } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Link, Titled } from '../../ui/basics.tsx';
import { Card } from '../../ui/layout.tsx';
import type { Section } from '../permissions.ts';

const words = text.checklist;

interface Step {
  name: keyof typeof words.steps;
  section: Section;
  /** Undefined for a step that is not the viewer's to take. */
  isDone: boolean | undefined;
}

function stepsOf({
  tenantSettings: settings,
  users,
  roleAssignments,
  ssoConnections,
  applications,
}: FirstStepsQuery): Step[] {
  const steps: Step[] = [
    {
      name: 'look',
      section: 'appearance',
      isDone: settings && (settings.brandColor !== DEFAULT_COLOR || settings.logoUrl !== null),
    },
    {
      name: 'application',
      section: 'applications',
      isDone: applications && applications.nodes.length > 0,
    },
    { name: 'people', section: 'invitations', isDone: users && users.nodes.length > 1 },
    {
      name: 'roles',
      section: 'roles',
      isDone:
        roleAssignments &&
        (roleAssignments.pageInfo.hasNextPage ||
          roleAssignments.nodes.some(({ role }) => role?.isBuiltIn === false)),
    },
    { name: 'mfa', section: 'settings', isDone: settings && settings.mfaRequiredFor !== 'NOBODY' },
    {
      name: 'sso',
      section: 'sso',
      isDone: ssoConnections?.some(({ status }) => status === 'ACTIVE'),
    },
  ];
  return steps.filter(({ isDone }) => isDone !== undefined);
}

function Steps({ onHide }: { onHide: () => void }): VNode | null {
  const { can } = useViewer();
  const { data } = useQuery(FirstSteps, {
    settings: can('settings:read') && can('settings:update'),
    people: can('user:read') && can('user:create'),
    roles: can('role:read') && can('role:assign'),
    applications: can('iam.application:read') && can('iam.application:create'),
    sso: can('sso:read') && can('sso:manage'),
  });
  const steps = data ? stepsOf(data) : [];
  const done = steps.filter(({ isDone }) => isDone).length;
  if (done === steps.length) return null;
  return (
    <Card
      title={words.title}
      lead={words.progress(done, steps.length)}
      actions={<button onClick={onHide}>{words.hide}</button>}
    >
      <ul class="checklist columns">
        {steps.map(({ name, section, isDone }) => (
          <li key={name} class={isDone ? 'good' : undefined}>
            {isDone ? (
              <CircleCheck role="img" aria-label={words.done} />
            ) : (
              <Circle role="img" aria-label={words.open} />
            )}
            <Titled detail={words.steps[name].hint}>
              <Link to={consolePath(section)}>{words.steps[name].label}</Link>
            </Titled>
          </li>
        ))}
      </ul>
    </Card>
  );
}

/** A new tenant's first steps. Each is ticked by what the tenant has, whoever set that up and however. */
export function Checklist(): VNode | null {
  const tenant = enteredTenant() ?? TENANT;
  const key = `checklist-hidden:${tenant}`;
  const [isHidden, setHidden] = useState(browserMemory.read(key) === true);
  if (isHidden || tenant === 'platform') return null;
  const hide = (): void => {
    browserMemory.write(key, true);
    setHidden(true);
  };
  return <Steps onHide={hide} />;
}
