import { KeyRound, Smartphone } from 'lucide-preact';
import type { ComponentType, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { publicApi, signInApi } from '../api/client.ts';
import { messageOf } from '../api/http.ts';
import { describeBrowser } from '../format.ts';
import * as operations from '../generated/operations.ts';
import { text } from '../text/index.ts';
import { Notice, type Parent } from '../ui/basics.tsx';
import { Field } from '../ui/fields.tsx';
import { Form, useTask } from '../ui/form.tsx';
import { AppSetup, CodeField, NewPassword, RecoveryCodes, type AppKey } from './factor-setup.tsx';
import { askPasskey, createPasskey, hasPasskeys } from './passkeys.ts';

const words = text.challenges;

/** What any step of a sign-in answers. */
export interface Outcome {
  tokens: { recognition: string | null } | null;
  challenge: operations.PageChallengeFragment | null;
  recoveryCodes?: string[] | null;
}

export type Frame = ComponentType<Parent & { title: string; lead?: string }>;

interface Props {
  challenge: operations.PageChallengeFragment;
  onOutcome: (outcome: Outcome) => void;
}

/** A button for one of several ways on, with its failure under it. */
export function Way({
  run,
  isPrimary,
  children,
}: Parent & { run: () => Promise<unknown>; isPrimary?: boolean }): VNode {
  const task = useTask();
  return (
    <>
      <button
        type="button"
        class={isPrimary ? 'primary way' : 'way'}
        aria-disabled={task.isBusy}
        onClick={() => void task.run(run)}
      >
        {children}
      </button>
      {task.error !== undefined && <Notice tone="bad">{messageOf(task.error)}</Notice>}
    </>
  );
}

function SecondFactor({ challenge: { token: challenge, methods }, onOutcome }: Props): VNode {
  const hasApp = methods.includes('totp');
  const [isRecovering, setRecovering] = useState(false);
  const withPasskey = async (): Promise<void> => {
    const { options } = await publicApi.mutate(operations.BeginPasskeyMfa, { challenge });
    const credential = await askPasskey(options);
    onOutcome(await signInApi.mutate(operations.CompleteMfaWithPasskey, { challenge, credential }));
  };
  const withCode = (code: string): Promise<void> =>
    signInApi.mutate(operations.CompleteMfa, { challenge, code }).then(onOutcome);
  return (
    <>
      {(hasApp || isRecovering) && (
        <Form
          key={isRecovering}
          submit={text.continue}
          onSubmit={(values) => withCode(values.text('code'))}
        >
          {isRecovering ? (
            <Field name="code" label={words.recoveryCode} required focused />
          ) : (
            <CodeField focused />
          )}
        </Form>
      )}
      {methods.includes('passkey') && hasPasskeys && (
        <Way run={withPasskey} isPrimary={!hasApp && !isRecovering}>
          <KeyRound aria-hidden />
          {words.usePasskey}
        </Way>
      )}
      {methods.includes('recovery_code') && (hasApp || !isRecovering) && (
        <button class="link" onClick={() => setRecovering(!isRecovering)}>
          {isRecovering ? words.useApp : words.useRecoveryCode}
        </button>
      )}
    </>
  );
}

function Enrollment({ challenge: { token: challenge, methods }, onOutcome }: Props): VNode {
  const [appKey, setAppKey] = useState<AppKey>();
  const withPasskey = async (): Promise<void> => {
    const { options } = await publicApi.mutate(operations.EnrollPasskeyAtSignIn, { challenge });
    const input = {
      challenge,
      credential: await createPasskey(options),
      label: describeBrowser(navigator.userAgent),
    };
    onOutcome(await signInApi.mutate(operations.ConfirmPasskeyAtSignIn, input));
  };
  if (appKey) {
    const confirm = (code: string): Promise<void> =>
      signInApi.mutate(operations.ConfirmTotpAtSignIn, { challenge, code }).then(onOutcome);
    return <AppSetup appKey={appKey} onCode={confirm} />;
  }
  return (
    <>
      {methods.includes('totp') && (
        <Way
          run={() => publicApi.mutate(operations.EnrollTotpAtSignIn, { challenge }).then(setAppKey)}
        >
          <Smartphone aria-hidden />
          {text.factors.setUpApp}
        </Way>
      )}
      {methods.includes('passkey') && hasPasskeys && (
        <Way run={withPasskey}>
          <KeyRound aria-hidden />
          {text.factors.addPasskey}
        </Way>
      )}
    </>
  );
}

function PasswordChange({ challenge: { token: challenge }, onOutcome }: Props): VNode {
  const change = (password: string): Promise<void> =>
    signInApi.mutate(operations.ChangePasswordAtSignIn, { challenge, password }).then(onOutcome);
  return (
    <Form submit={text.signIn.savePassword} onSubmit={(values) => change(values.raw('password'))}>
      <NewPassword focused />
    </Form>
  );
}

const STEPS = { MFA: SecondFactor, MFA_ENROLLMENT: Enrollment, PASSWORD_CHANGE: PasswordChange };

export function isFinished({ challenge, recoveryCodes }: Outcome): boolean {
  return !challenge && !recoveryCodes;
}

interface RemainingProps {
  outcome: Outcome;
  onOutcome: (outcome: Outcome) => void;
  onRestart: () => void;
  frame: Frame;
}

/** What an outcome still asks of the user. */
export function RemainingStep({
  outcome,
  onOutcome,
  onRestart,
  frame: Framed,
}: RemainingProps): VNode | null {
  const { challenge, recoveryCodes } = outcome;
  if (recoveryCodes) {
    return (
      <Framed title={text.factors.codesTitle}>
        <RecoveryCodes
          codes={recoveryCodes}
          onKept={() => onOutcome({ ...outcome, recoveryCodes: null })}
        />
      </Framed>
    );
  }
  if (!challenge) return null;
  const Asked = STEPS[challenge.kind];
  return (
    <Framed {...words[challenge.kind]}>
      <Asked key={challenge.token} challenge={challenge} onOutcome={onOutcome} />
      <button class="link" onClick={onRestart}>
        {words.startOver}
      </button>
    </Framed>
  );
}
