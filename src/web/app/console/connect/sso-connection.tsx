import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/use-query.ts';
import { formatMoment } from '../../format.ts';
import * as operations from '../../generated/operations.ts';
import { consolePath, navigate } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Copyable, download, Facts, Notice, Titled } from '../../ui/basics.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { Field, TextArea, Tick } from '../../ui/fields.tsx';
import { Action, Form, type Values } from '../../ui/form.tsx';
import { Card, Page } from '../../ui/layout.tsx';
import { Table } from '../../ui/table.tsx';
import { backTo, Found } from '../shared.tsx';
import { Guided, useVendor } from './guide.tsx';
import { AccessRules, Behaviour, update, type ConnectionProps } from './sso-mapping.tsx';
import { ConnectionTest } from './sso-test.tsx';
import { ConnectionBadge } from './sso.tsx';

const words = text.connection;

export function ConnectionPage({ id }: { id: string }): VNode {
  const { can } = useViewer();
  const loading = useQuery(operations.SsoConnection, { id });
  return (
    <Found from={loading} pick={(data) => data.ssoConnection}>
      {(connection, { ssoDomains }) => {
        const props = {
          connection,
          isReadOnly: !can('sso:manage') || connection.status === 'RETIRED',
        };
        return (
          <Page
            title={connection.name}
            lead={
              <>
                <ConnectionBadge status={connection.status} />{' '}
                {text.connections.protocols[connection.protocol]}
              </>
            }
            back={backTo('sso')}
            actions={!props.isReadOnly && <Switches {...props} />}
          >
            {connection.warning && <Notice tone="warning">{connection.warning}</Notice>}
            <Exchange {...props} />
            {!props.isReadOnly && <ConnectionTest id={id} />}
            <Behaviour {...props} domains={ssoDomains.map(({ domain }) => domain)} />
            <AccessRules {...props} />
          </Page>
        );
      }}
    </Found>
  );
}

/** What each side needs of the other, with the vendor's steps beside it. */
function Exchange(props: ConnectionProps): VNode {
  const { id, protocol, oidc } = props.connection;
  const [chosen, vendorField] = useVendor(id);
  const vendor = oidc ? (oidc.preset ?? undefined) : chosen;
  return (
    <>
      <Card title={words.ours} lead={words.oursLead}>
        {!oidc && vendorField}
        <Guided vendor={vendor} pick={(steps) => steps[protocol].ours}>
          <OurSide {...props} />
        </Guided>
      </Card>
      <Card title={words.theirs}>
        <Guided vendor={vendor} pick={(steps) => steps[protocol].theirs}>
          {oidc ? <OidcForm {...props} oidc={oidc} /> : <SamlForm {...props} />}
        </Guided>
      </Card>
    </>
  );
}

function Switches({ connection }: ConnectionProps): VNode {
  const { id, name, status, linkCount } = connection;
  return (
    <>
      {status === 'ACTIVE' ? (
        <Confirm
          words={words.turnOff}
          name={name}
          onSubmit={() => update(connection, { enabled: false })}
        />
      ) : (
        <Action
          class="primary"
          done={words.turnedOn}
          run={() => update(connection, { enabled: true })}
        >
          {words.turnOn}
        </Action>
      )}
      {linkCount === 0 ? (
        <Confirm
          words={words.delete}
          name={name}
          onSubmit={() => api.mutate(operations.DeleteSsoConnection, { id })}
          onDone={() => navigate(consolePath('sso'))}
        />
      ) : (
        <Confirm
          words={words.retire}
          name={name}
          onSubmit={(values) =>
            api.mutate(operations.RetireSsoConnection, {
              id,
              endSessions: values.flag('endSessions'),
            })
          }
        >
          <Tick name="endSessions" label={words.endSessions} />
        </Confirm>
      )}
    </>
  );
}

function OurSide({ connection: { id, callbackUrl, saml }, isReadOnly }: ConnectionProps): VNode {
  return (
    <>
      <Facts
        facts={[
          [saml ? words.replyUrl : words.redirectUri, <Copyable value={callbackUrl} />],
          [words.entityId, saml && <Copyable value={saml.entityId} />],
        ]}
      />
      {saml && (
        <details>
          <summary>{words.certificates}</summary>
          <Table
            rows={saml.certificates}
            empty={text.none}
            columns={[
              [
                words.certificate,
                ({ fingerprint, expiresAt }) => (
                  <Titled detail={words.validUntil(formatMoment(expiresAt))}>
                    <code>{fingerprint}</code>
                  </Titled>
                ),
              ],
            ]}
            actions={({ fingerprint, pem }) => (
              <>
                <button onClick={() => download(`${id}.pem`, pem)}>{text.download}</button>
                {!isReadOnly &&
                  (saml.certificates.length > 1 ? (
                    <Confirm
                      words={words.removeCertificate}
                      onSubmit={() =>
                        api.mutate(operations.RemoveSsoCertificate, { id, fingerprint })
                      }
                    />
                  ) : (
                    <Action
                      done={words.certificateAdded}
                      run={() => api.mutate(operations.AddSsoCertificate, { id })}
                    >
                      {words.addCertificate}
                    </Action>
                  ))}
              </>
            )}
          />
        </details>
      )}
    </>
  );
}

function OidcForm({
  connection,
  oidc,
  isReadOnly,
}: ConnectionProps & { oidc: NonNullable<ConnectionProps['connection']['oidc']> }): VNode {
  const { preset } = oidc;
  const directories =
    preset === 'GOOGLE' || preset === 'ENTRA' ? words.directories[preset] : undefined;
  const save = (values: Values): Promise<unknown> => {
    const issuer = values.optional('issuer');
    return update(connection, {
      oidc: {
        issuer: issuer && issuer !== oidc.issuer ? issuer : undefined,
        discoveryUrl: directories ? undefined : values.optional('discoveryUrl'),
        clientId: values.text('clientId'),
        clientSecret: values.optional('clientSecret') ?? undefined,
        scopes: values.split('scopes', /[\s,]/),
        directories: directories ? values.split('directories', /[\s,]/) : undefined,
      },
    });
  };
  return (
    <Form submit={text.save} done={text.saved} onSubmit={save} isReadOnly={isReadOnly}>
      <div class="columns">
        {directories ? (
          <Field
            name="directories"
            label={directories}
            initial={oidc.directories.join(', ')}
            required
          />
        ) : (
          <Field name="issuer" type="url" label={words.issuer} initial={oidc.issuer} required />
        )}
        <Field name="scopes" label={words.scopes} initial={oidc.scopes.join(' ')} required />
        <Field name="clientId" label={words.clientId} initial={oidc.clientId} required />
        <Field
          key={connection.version}
          name="clientSecret"
          type="password"
          label={words.clientSecret}
          hint={oidc.clientId ? words.secretKept : undefined}
          autocomplete="new-password"
        />
        {!directories && (
          <Field
            name="discoveryUrl"
            type="url"
            label={words.discoveryUrl}
            hint={words.discoveryHint}
            initial={oidc.discoveryUrl}
          />
        )}
      </div>
    </Form>
  );
}

function SamlForm({ connection, isReadOnly }: ConnectionProps): VNode {
  const { saml } = connection;
  const save = async (values: Values): Promise<unknown> => {
    const metadataXml =
      (await values.file('metadataFile')?.text()) ?? values.optional('metadataXml');
    return update(connection, {
      saml: {
        ...(metadataXml
          ? { metadataXml }
          : { metadataUrl: values.optional('metadataUrl') ?? undefined }),
        issuer: values.optional('issuer'),
        refuseWeakAlgorithms: values.flag('refuseWeakAlgorithms'),
      },
    });
  };
  return (
    <Form
      key={connection.version}
      submit={text.save}
      done={text.saved}
      onSubmit={save}
      isReadOnly={isReadOnly}
    >
      {saml?.issuer && (
        <Facts
          facts={[
            [text.connections.provider, <code>{saml.issuer}</code>],
            [
              words.certificates,
              saml.providerCertificates.map(({ fingerprint, expiresAt }) => (
                <div key={fingerprint}>{words.validUntil(formatMoment(expiresAt))}</div>
              )),
            ],
          ]}
        />
      )}
      <Field
        name="metadataUrl"
        type="url"
        label={words.metadataUrl}
        hint={words.metadataHint}
        initial={saml?.metadataUrl}
      />
      <div class="columns">
        <Field name="metadataFile" type="file" label={words.metadataFile} accept=".xml" />
        <TextArea name="metadataXml" label={words.metadataXml} />
      </div>
      <Field name="issuer" label={words.chosenProvider} hint={words.chosenProviderHint} />
      <Tick
        name="refuseWeakAlgorithms"
        label={words.refuseWeakAlgorithms}
        initial={saml?.refuseWeakAlgorithms}
      />
    </Form>
  );
}
