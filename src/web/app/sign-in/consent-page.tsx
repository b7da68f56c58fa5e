import type { VNode } from 'preact';
import { ownApi, present } from '../api/client.ts';
import { renew, signedInUser } from '../api/session.ts';
import { useLoad } from '../api/use-query.ts';
import { AnswerConsent, ConsentRequest, type ConsentFragment } from '../generated/operations.ts';
import { parameter } from '../place.ts';
import { text } from '../text/index.ts';
import { Notice } from '../ui/basics.tsx';
import { Gate, Step } from '../ui/brand.tsx';
import { Loaded } from '../ui/layout.tsx';
import { Way } from './challenges.tsx';
import { resumeAuthorization } from './destination.ts';
import { signOut } from './signed-in.tsx';

const words = text.consent;
const KNOWN_SCOPES = new Map<string, string>(Object.entries(words.scopes));

/** Who asks, and for what. */
export function AccessAsked({ request }: { request: ConsentFragment }): VNode {
  const { isSelfRegistered, publisher, returnsTo, apiNames, scopes } = request;
  return (
    <>
      {isSelfRegistered && (
        <Notice tone="warning">
          {words.unchecked} {publisher && words.publisher(publisher)}
        </Notice>
      )}
      <ul class="asked">
        {apiNames.map((name) => (
          <li key={name}>{words.usesApi(name)}</li>
        ))}
        {scopes.map(({ name, description }) => (
          <li key={name}>
            <bdi>{KNOWN_SCOPES.get(name) ?? description ?? name}</bdi>
          </li>
        ))}
      </ul>
      {returnsTo && (
        <p class="lead">
          {words.lasts} {words.returnsTo(returnsTo)}
        </p>
      )}
    </>
  );
}

export function ConsentPage(): VNode {
  const authorization = parameter('authorization') ?? '';
  const loading = useLoad(async () => {
    if (signedInUser.value === undefined) await renew();
    const found = signedInUser.value ? await ownApi.query(ConsentRequest, { authorization }) : null;
    // The server knows what to do with a request that has no user, or is no longer valid.
    return found?.consentRequest ? found : resumeAuthorization(authorization);
  }, authorization);
  if (!loading.data)
    return (
      <Gate>
        <Loaded from={loading}>{() => null}</Loaded>
      </Gate>
    );

  const request = present(loading.data.consentRequest);
  const answer = async (allow: boolean): Promise<void> => {
    const answered = await ownApi.mutate(AnswerConsent, { authorization, allow });
    await resumeAuthorization(present(answered.authorization));
  };
  return (
    <Step
      title={words.title(request.applicationName)}
      lead={text.signIn.signedInAs(present(loading.data.me).email)}
    >
      <AccessAsked request={request} />
      <div class="ways">
        <Way run={() => answer(true)} isPrimary>
          {words.allow}
        </Way>
        <Way run={() => answer(false)}>{words.deny}</Way>
        <Way run={() => signOut().then(() => resumeAuthorization(authorization))}>
          {text.signIn.otherAccount}
        </Way>
      </div>
    </Step>
  );
}
