import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ownApi } from '../api/client.ts';
import { hasCode, refusal } from '../api/http.ts';
import {
  AnswerDeviceRequest,
  DeviceRequest,
  type ConsentFragment,
} from '../generated/operations.ts';
import { segments } from '../place.ts';
import { text } from '../text/index.ts';
import { Link, Notice } from '../ui/basics.tsx';
import { Step } from '../ui/brand.tsx';
import { Field } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { Way } from './challenges.tsx';
import { AccessAsked } from './consent-page.tsx';
import { useViewer } from './signed-in.tsx';

const words = text.deviceGrant;

interface Asked {
  userCode: string;
  request: ConsentFragment;
}

type Outcome = keyof typeof words.outcomes;

/** A link can fill in the code, but the user always has to look at it and answer. */
export function DevicePage(): VNode {
  const [asked, setAsked] = useState<Asked>();
  const [outcome, setOutcome] = useState<Outcome>();
  if (outcome) {
    return (
      <Step {...words.outcomes[outcome]}>
        <Link to="account">{text.account.title}</Link>
      </Step>
    );
  }
  return asked ? <Question {...asked} onEnd={setOutcome} /> : <CodeForm onFound={setAsked} />;
}

function CodeForm({ onFound }: { onFound: (asked: Asked) => void }): VNode {
  const find = async (userCode: string): Promise<void> => {
    const { deviceRequest: request } = await ownApi.query(DeviceRequest, { userCode });
    if (!request) throw refusal(words.wrongCode, 'userCode');
    onFound({ userCode, request });
  };
  return (
    <Step title={words.title} lead={words.lead}>
      <Form
        submit={text.continue}
        onSubmit={(values) => find(values.text('userCode').toUpperCase())}
      >
        <Field
          name="userCode"
          label={words.code}
          initial={segments()[1]}
          maxLength={20}
          required
          focused
        />
      </Form>
    </Step>
  );
}

function Question({
  userCode,
  request,
  onEnd,
}: Asked & { onEnd: (outcome: Outcome) => void }): VNode {
  const { user } = useViewer();
  const answer = async (allow: boolean): Promise<void> => {
    try {
      await ownApi.mutate(AnswerDeviceRequest, { userCode, allow });
      onEnd(allow ? 'allowed' : 'denied');
    } catch (error) {
      if (hasCode(error, 'FORBIDDEN')) onEnd('notAdmitted');
      else if (hasCode(error, 'INVALID_TOKEN')) onEnd('expired');
      else throw error;
    }
  };
  return (
    <Step
      title={text.consent.title(request.applicationName)}
      lead={text.signIn.signedInAs(user.email)}
    >
      <Notice tone="warning">{words.warning(userCode)}</Notice>
      <AccessAsked request={request} />
      <div class="ways">
        <Way run={() => answer(true)} isPrimary>
          {text.consent.allow}
        </Way>
        <Way run={() => answer(false)}>{text.consent.deny}</Way>
      </div>
    </Step>
  );
}
