import type { FastifyRequest } from 'fastify';
import { OAuthError } from './errors.ts';

/** For the `bodyLimit` of an endpoint's route. */
export const MAX_FORM_BYTES = 32_768;

/** The parameters of a request, read by RFC 6749: an empty one is absent, and an unknown one is ignored. */
export class Parameters {
  readonly #values: Record<string, unknown>;

  /** `values` is a parsed query or form, which has a list for a repeated name. */
  constructor(values: unknown) {
    this.#values = { ...(values as object | undefined) };
  }

  static ofForm({ headers, body }: FastifyRequest): Parameters {
    if (!/^application\/x-www-form-urlencoded\s*(;|$)/i.test(headers['content-type'] ?? ''))
      throw new OAuthError('invalid_request', 'Send application/x-www-form-urlencoded.');
    return new Parameters(body);
  }

  /** For the few that may be repeated, such as `resource`. */
  all(name: string): string[] {
    return [this.#values[name] ?? []]
      .flat()
      .filter((value) => value !== '')
      .map((value) => {
        if (typeof value === 'string' && !value.includes('\0') && value.isWellFormed())
          return value;
        throw new OAuthError('invalid_request', `The parameter ${name} is not valid text.`);
      });
  }

  get(name: string): string | undefined {
    const [value, another] = this.all(name);
    if (another) throw new OAuthError('invalid_request', `The parameter ${name} is repeated.`);
    return value;
  }

  require(name: string): string {
    const value = this.get(name);
    if (!value) throw new OAuthError('invalid_request', `The parameter ${name} is missing.`);
    return value;
  }

  /** The distinct words of a parameter such as `scope`. */
  words(name: string): string[] | undefined {
    const words = this.get(name)?.split(' ').filter(Boolean);
    return words?.length ? [...new Set(words)] : undefined;
  }
}
