import { SOURCE_LANGUAGE } from '../../../base/messages.ts';
import { ASKED_LANGUAGE, LANGUAGE } from '../language.ts';
import { segments } from '../place.ts';
import { Store } from '../store.ts';
import { text } from '../text/index.ts';

export interface Failure {
  code: string;
  message: string;
  field?: string | null;
  retryAfterSeconds?: number | null;
}

export class ApiError extends Error {
  readonly code: string;
  readonly field: string | undefined;
  readonly retryAfterSeconds: number | undefined;

  constructor({ code, message, field, retryAfterSeconds }: Failure) {
    super(message);
    this.code = code;
    this.field = field ?? undefined;
    this.retryAfterSeconds = retryAfterSeconds ?? undefined;
  }
}

export function hasCode(error: unknown, ...codes: string[]): error is ApiError {
  return error instanceof ApiError && codes.includes(error.code);
}

class PageRefusal extends ApiError {}

/** A failure that the page finds by itself. */
export function refusal(message: string, field?: string): ApiError {
  return new PageRefusal({ code: 'INVALID_INPUT', message, field });
}

/** These have many causes, which someone in the console can act on and a visitor cannot. */
function showsOwnReason({ code, message }: ApiError): boolean {
  const isInConsole = segments()[0] === 'admin';
  return isInConsole && message !== '' && ['UNAVAILABLE', 'RATE_LIMITED'].includes(code);
}

export function messageOf(error: unknown): string {
  if (!(error instanceof ApiError)) return text.errors.unexpected;
  if (showsOwnReason(error)) return text.console.refused(error.message, error.retryAfterSeconds);
  if (error.code === 'RATE_LIMITED' && error.retryAfterSeconds)
    return text.errors.wait(Math.ceil(error.retryAfterSeconds / 60));
  if (error.field === 'expectedVersion') return text.errors.stale;
  const byCode: Partial<Record<string, string>> = text.errors.byCode;
  return byCode[error.code] ?? reasonOf(error);
}

/** The API gives its reasons in English. Other languages have a message for each code. */
function reasonOf(error: ApiError): string {
  const { code, field, message } = error;
  if (LANGUAGE === SOURCE_LANGUAGE || error instanceof PageRefusal) return message;
  if (code === 'INVALID_INPUT' && field === 'email') return text.errors.badEmail;
  if (code === 'INVALID_CREDENTIALS' && field) return text.errors.notYourPassword;
  const ofApi: Partial<Record<string, string>> = text.errors.ofApi;
  return ofApi[code] ?? text.errors.unexpected;
}

/** Under its own field, a message does without the path that the API puts in front of it. */
export function messageAtField(error: unknown): string {
  const message = messageOf(error);
  const path = error instanceof ApiError && error.field ? `${error.field}: ` : undefined;
  if (!path || !message.startsWith(path)) return message;
  return message.slice(path.length).replace(/^./, (first) => first.toUpperCase());
}

/** False from a request that found the service down until one that gets an answer. */
export const reachable = new Store(true);

export function unavailable(): ApiError {
  reachable.set(false);
  return new ApiError({ code: 'UNAVAILABLE', message: '' });
}

export function isPassing(error: unknown): boolean {
  return hasCode(error, 'UNAVAILABLE', 'RATE_LIMITED');
}

const PATIENCE_MS = 60_000;

/** A mail that a request causes is then in the language that the page was asked for. */
const ASKED: Record<string, string> = ASKED_LANGUAGE ? { 'x-ui-locales': ASKED_LANGUAGE } : {};

interface Answer {
  code?: string;
  detail?: string;
  field?: string;
  errors?: { message: string; extensions?: Partial<Failure> }[];
}

/** Returns the JSON of an answer, and throws an `ApiError` for a failure in either of the API's forms. */
export async function jsonOf<Result>(request: Promise<Response>): Promise<Result> {
  let response: Response, answer: Answer;
  try {
    response = await request;
    answer = (await response.json()) as Answer;
  } catch {
    throw unavailable();
  }
  const failure = failureIn(response, answer);
  if (failure?.code === 'UNAVAILABLE') throw unavailable();
  reachable.set(true);
  if (failure) throw new ApiError(failure);
  return answer as Result;
}

function failureIn(
  response: Response,
  { code, detail, field, errors }: Answer,
): Failure | undefined {
  const [error] = errors ?? [];
  if (error) return { code: 'INTERNAL', ...error.extensions, message: error.message };
  if (response.ok) return undefined;
  // With no code it is a proxy that answers, in place of the service.
  return { code: code ?? 'UNAVAILABLE', message: detail ?? '', field };
}

export function post<Result>(
  url: string,
  body: unknown,
  headers: Record<string, string> = {},
  init: RequestInit = {},
): Promise<Result> {
  return jsonOf(
    fetch(url, {
      signal: AbortSignal.timeout(PATIENCE_MS),
      method: 'POST',
      headers: { 'content-type': 'application/json', ...ASKED, ...headers },
      body: JSON.stringify(body),
      ...init,
    }),
  );
}
