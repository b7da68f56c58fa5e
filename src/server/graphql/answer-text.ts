import type { FormattedExecutionResult } from 'graphql';
import { runPaced, wholeTurn, type Steps } from '../../base/pace.ts';

const ITEMS_AT_ONCE = 1000;

export function isLong(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length > ITEMS_AT_ONCE;
}

/** An answer as JSON. One with thousands of entities or errors is written a part at a time. */
export function answerText(answer: FormattedExecutionResult): string | Promise<string> {
  const hasLongList = isLong(answer.errors) || Object.values(answer.data ?? {}).some(isLong);
  return hasLongList ? inParts(answer) : `${JSON.stringify(answer)}\n`;
}

async function inParts(answer: FormattedExecutionResult): Promise<string> {
  await wholeTurn();
  const text = await runPaced(membersOf(answer, answer.data));
  await wholeTurn();
  return `${text}\n`;
}

/** `inner` is the one member that is gone into. */
function* membersOf(object: object, inner?: object | null): Steps<string> {
  const members: string[] = [];
  for (const [key, value] of Object.entries(object) as [string, unknown][]) {
    if (value === undefined) continue;
    const text =
      inner && value === inner
        ? yield* membersOf(inner)
        : isLong(value)
          ? yield* itemsOf(value)
          : JSON.stringify(value);
    members.push(`${JSON.stringify(key)}:${text}`);
  }
  return `{${members.join()}}`;
}

function* itemsOf(list: unknown[]): Steps<string> {
  const parts: string[] = [];
  for (let at = 0; at < list.length; at += ITEMS_AT_ONCE) {
    parts.push(JSON.stringify(list.slice(at, at + ITEMS_AT_ONCE)).slice(1, -1));
    yield;
  }
  return `[${parts.join()}]`;
}
