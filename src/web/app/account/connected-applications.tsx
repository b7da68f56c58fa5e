import type { VNode } from 'preact';
import { api } from '../api/client.ts';
import { useQuery } from '../api/use-query.ts';
import * as operations from '../generated/operations.ts';
import { AccessAsked } from '../sign-in/consent-page.tsx';
import { useViewer } from '../sign-in/signed-in.tsx';
import { text } from '../text/index.ts';
import { Time, Titled } from '../ui/basics.tsx';
import { Confirm } from '../ui/dialog.tsx';
import { Card, Loaded } from '../ui/layout.tsx';
import { Table } from '../ui/table.tsx';

const words = text.connected;

/** One's own, or those of `userId`. It shows nothing while there are none. */
export function ConnectedApplications({ userId }: { userId?: string }): VNode | null {
  const mayEnd = useViewer().can('session:revoke') || !userId;
  const loading = useQuery(operations.ConnectedApplications, { userId });
  if (!loading.error && !loading.data?.connectedApplications.length) return null;
  return (
    <Card title={words.title}>
      <Loaded from={loading}>
        {({ connectedApplications }) => (
          <Table
            rows={connectedApplications}
            empty={text.none}
            columns={[
              [
                words.application,
                ({ access }) => (
                  <>
                    <Titled detail={access.publisher}>
                      <bdi>{access.applicationName}</bdi>
                    </Titled>
                    <details>
                      <summary>{text.details}</summary>
                      <AccessAsked request={access} />
                    </details>
                  </>
                ),
              ],
              [words.since, ({ connectedAt }) => <Time at={connectedAt} />],
              [text.lastUsed, ({ lastUsedAt }) => <Time at={lastUsedAt} otherwise="–" />],
            ]}
            actions={({ id: applicationId, access }) =>
              mayEnd && (
                <Confirm
                  words={words.disconnect}
                  name={access.applicationName}
                  onSubmit={() =>
                    api.mutate(operations.DisconnectApplication, { applicationId, userId })
                  }
                />
              )
            }
          />
        )}
      </Loaded>
    </Card>
  );
}
