import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { signInApi } from '../api/client.ts';
import * as operations from '../generated/operations.ts';
import { TENANT } from '../place.ts';
import { text } from '../text/index.ts';
import { Step, useTenant } from '../ui/brand.tsx';
import { Field } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { firstDestination } from './destination.ts';
import { NewPassword } from './factor-setup.tsx';
import { Journey } from './journey.tsx';
import { hasPasskeys } from './passkeys.ts';

const words = text.setUp;

/** A QR code brings the set-up code in the fragment, which reaches no server's log. */
export function SetUp(): VNode {
  const { methods } = useTenant();
  const [withPassword, setWithPassword] = useState(methods.includes('password'));
  return (
    <Journey destination={firstDestination()}>
      {(begin) => (
        <Step title={words.title} lead={words.lead}>
          <Form
            submit={text.continue}
            onSubmit={async (values) =>
              begin(
                await signInApi.mutate(operations.RedeemSetupCode, {
                  tenant: TENANT,
                  code: values.text('code'),
                  password: withPassword ? values.raw('password') : undefined,
                }),
              )
            }
          >
            <Field
              name="code"
              label={words.code}
              initial={location.hash.slice(1)}
              autocomplete="one-time-code"
              required
            />
            {withPassword && <NewPassword />}
          </Form>
          {methods.includes('password') && methods.includes('passkey') && hasPasskeys && (
            <button type="button" onClick={() => setWithPassword(!withPassword)}>
              {withPassword ? words.preferPasskey : words.preferPassword}
            </button>
          )}
        </Step>
      )}
    </Journey>
  );
}
