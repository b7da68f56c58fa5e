import type { VNode } from 'preact';
import { forget } from '../api/session.ts';
import { BASE } from '../place.ts';
import { text } from '../text/index.ts';
import { Link } from '../ui/basics.tsx';
import { Step } from '../ui/brand.tsx';
import { Way } from './challenges.tsx';
import { leaveFor } from './destination.ts';

/** For a logout that an application began without showing that it is this browser's. */
export function SignOutPage(): VNode {
  const words = text.oauth.confirmSignOut;
  const confirm = async (): Promise<void> => {
    await forget();
    await leaveFor(`${BASE}/session/logout${location.search}`);
  };
  return (
    <Step title={words.title} lead={words.lead}>
      <Way run={confirm} isPrimary>
        {text.signOut}
      </Way>
      <Link to="account" class="aside">
        {words.stay}
      </Link>
    </Step>
  );
}
