import type { VNode } from 'preact';
import { api } from '../api/client.ts';
import { useQuery } from '../api/use-query.ts';
import { describeBrowser } from '../format.ts';
import * as operations from '../generated/operations.ts';
import { useViewer } from '../sign-in/signed-in.tsx';
import { text } from '../text/index.ts';
import { Badge, Time, Titled } from '../ui/basics.tsx';
import { Confirm } from '../ui/dialog.tsx';
import { Action } from '../ui/form.tsx';
import { Card } from '../ui/layout.tsx';
import { PagedTable } from '../ui/table.tsx';

const words = text.sessions;

/** One's own, or those of `userId`. */
export function Sessions({ userId }: { userId?: string }): VNode {
  const mayEnd = useViewer().can('session:revoke') || !userId;
  const connected = useQuery(operations.ConnectedApplications, { userId }).data;
  const nameOf = (applicationId: string | null): string | undefined =>
    connected?.connectedApplications.find(({ id }) => id === applicationId)?.access.applicationName;
  const endAll = (): Promise<unknown> =>
    api.mutate(operations.RevokeAllSessions, { userId, keepCurrent: true });
  return (
    <Card
      title={words.title}
      lead={words.lead}
      actions={
        mayEnd && <Confirm words={userId ? words.endAll : words.endOthers} onSubmit={endAll} />
      }
    >
      <PagedTable
        query={operations.Sessions}
        variables={{ userId }}
        list={(data) => data.sessions}
        empty={words.none}
        columns={[
          [
            words.browser,
            ({ applicationId, userAgent, network }) => (
              <Titled detail={network}>
                <bdi>{nameOf(applicationId) ?? describeBrowser(userAgent)}</bdi>
              </Titled>
            ),
          ],
          [words.began, ({ createdAt }) => <Time at={createdAt} />],
          [words.active, ({ refreshedAt }) => <Time at={refreshedAt} />],
        ]}
        actions={({ id, current }) =>
          current ? (
            <Badge tone="good">{words.current}</Badge>
          ) : (
            mayEnd && (
              <Action done={words.ended} run={() => api.mutate(operations.RevokeSession, { id })}>
                {words.end}
              </Action>
            )
          )
        }
      />
    </Card>
  );
}
