import { z } from 'zod';
import { IamError } from '../../base/errors.ts';

/** The keys and indexes that lead to a value of the file. */
export type Path = readonly PropertyKey[];

export interface Finding {
  line: number;
  /** Such as `tenants.seaside.roles`. It is empty for the file as a whole. */
  path: string;
  message: string;
}

/** Collects what is wrong with a file, and where. No message may quote what could be a secret. */
export class Findings {
  readonly #mistakes: Finding[] = [];
  readonly #warnings: Finding[] = [];
  readonly #faulty = new Set<string>();
  readonly #lines = new Map<string, number>();

  get mistakes(): Finding[] {
    return byLine(this.#mistakes);
  }

  get warnings(): Finding[] {
    return byLine(this.#warnings);
  }

  locate(path: Path, line: number): void {
    this.#lines.set(keyOf(path), line);
  }

  mistakeAt(line: number, path: Path, message: string): void {
    this.#mistakes.push({ line, path: z.core.toDotPath(path), message });
    this.#faulty.add(keyOf(path));
    const item = path.findIndex((part) => typeof part === 'number');
    if (item > 0) this.#faulty.add(keyOf(path.slice(0, item)));
  }

  /** It is left out if the value, or an item of it, has a mistake already, from which it would follow. */
  mistake(path: Path, message: string): void {
    if (!this.#faulty.has(keyOf(path))) this.mistakeAt(this.#lineOf(path), path, message);
  }

  warn(path: Path, message: string): void {
    this.#warnings.push({ line: this.#lineOf(path), path: z.core.toDotPath(path), message });
  }

  /** Notes a service's refusal as a mistake at `path`, or at the field there that it names. */
  async check<Result>(
    path: Path,
    work: () => Result | Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof IamError) || error.code === 'UNAVAILABLE') throw error;
      const { field = '', message } = error;
      const inner = [...path, ...pathOf(field)];
      const isWritten = this.#lines.has(keyOf(inner));
      this.mistake(
        isWritten ? inner : path,
        isWritten && message.startsWith(`${field}: `) ? message.slice(field.length + 2) : message,
      );
      return undefined;
    }
  }

  /** What is missing, or comes through an alias, has the line of what holds it. */
  #lineOf(path: Path): number {
    const line = this.#lines.get(keyOf(path));
    return line ?? (path.length > 0 ? this.#lineOf(path.slice(0, -1)) : 1);
  }
}

/** Reads a service's name of a field, such as `rules[2].roles` or `redirectUris.0`. */
export function pathOf(field: string): Path {
  return (field.match(/[^.[\]]+/g) ?? []).map((part) => (/^\d+$/.test(part) ? Number(part) : part));
}

function keyOf(path: Path): string {
  return JSON.stringify(path);
}

function byLine(findings: Finding[]): Finding[] {
  return findings.toSorted((first, second) => first.line - second.line);
}
