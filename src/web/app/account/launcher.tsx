import { ChevronRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { ownApi } from '../api/client.ts';
import { useQuery } from '../api/use-query.ts';
import { MyApplications, type MyApplicationsQuery } from '../generated/operations.ts';
import { Home, useViewer } from '../sign-in/signed-in.tsx';
import { text } from '../text/index.ts';
import { Link } from '../ui/basics.tsx';
import { Gate, Mark, Step } from '../ui/brand.tsx';
import { Card, Loaded } from '../ui/layout.tsx';

const words = text.launcher;

function Links({ myApplications }: MyApplicationsQuery): VNode {
  return (
    <ul class="launcher">
      {myApplications.map(({ id, name, description, launchUri }) => (
        <li key={id}>
          <Mark name={name} />
          <div>
            <a href={launchUri}>
              <bdi>{name}</bdi>
            </a>
            {description && (
              <small>
                <bdi>{description}</bdi>
              </small>
            )}
          </div>
          <ChevronRight aria-hidden class="directed" />
        </li>
      ))}
    </ul>
  );
}

export function Launcher(): VNode | null {
  const { data } = useQuery(MyApplications, {}, { through: ownApi });
  if (!data?.myApplications.length) return null;
  return (
    <Card title={words.title}>
      <Links {...data} />
    </Card>
  );
}

/** Where a new account's first sign-in ends. */
export function Welcome(): VNode {
  const { hasConsole } = useViewer();
  const loading = useQuery(MyApplications, {}, { through: ownApi });
  if (!loading.data)
    return (
      <Gate>
        <Loaded from={loading}>{() => null}</Loaded>
      </Gate>
    );
  if (loading.data.myApplications.length === 0) return <Home />;
  return (
    <Step title={words.ready} lead={words.lead}>
      <Links {...loading.data} />
      <p class="aside">
        <Link to="account">{text.account.title}</Link>
        {hasConsole && (
          <>
            {' · '}
            <Link to="admin">{text.account.console}</Link>
          </>
        )}
      </p>
    </Step>
  );
}
