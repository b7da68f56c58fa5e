import { IamError, invalidInput } from '../../../../base/errors.ts';
import type { Header } from '../../../../infra/tables/header.ts';
import { IMPORT_LIMITS } from '../limits.ts';
import type { ImportOptions } from '../options.ts';
import { textIn, valueIn } from './cells.ts';
import type { Columns } from './columns.ts';
import { DateSurvey } from './dates.ts';
import type { Layout } from './layouts/layout.ts';
import { shortKey } from './repeats.ts';
import { rowReader, type UserRow } from './rows.ts';
import { isShort, shiftIn, type Shape } from './shape.ts';
import { StandingSurvey } from './standing-survey.ts';

export interface Survey extends Shape {
  rows: number;
  /** Rows that are no person, such as service accounts. */
  passedOver: number;
  dates: DateSurvey;
  /** Whether any row has a time at which its address was confirmed. */
  hasConfirmations: boolean;
  /** Whether two rows may have the same id or address. */
  mayRepeat: boolean;
  warnings: string[];
}

/** Reads all rows once, so that what is wrong with the file as a whole shows before any user is made. */
export async function surveyOf(
  rows: AsyncIterable<UserRow[]>,
  { header, columns, layout }: { header: Header; columns: Columns; layout: Layout },
  options: ImportOptions,
): Promise<Survey> {
  const survey: Survey = {
    ...{ rows: 0, passedOver: 0, leastWidth: Infinity, shortLines: 0 },
    ...{ dates: new DateSurvey(), hasConfirmations: false, mayRepeat: false, warnings: [] },
  };
  const standing = new StandingSurvey(columns, layout);
  const { last_login_at = [], created_at = [], email_verified_at = [] } = columns.at;
  const dated = [...last_login_at, ...created_at, ...columns.standing.map(({ place }) => place)];
  const keys = [columns.at.external_id, columns.at.email].map((places = []) => ({
    places,
    seen: new Set<string>(),
  }));
  for await (const some of rows) {
    for (const row of some) {
      const { line, cells, own } = row;
      const cell = rowReader(cells, columns.places);
      if (layout.isNoPerson?.(cell)) {
        survey.passedOver++;
        continue;
      }
      survey.rows++;
      survey.leastWidth = Math.min(survey.leastWidth, own.length);
      for (const { places, seen } of survey.mayRepeat ? [] : keys) {
        const text = places.map((place) => textIn(cells[place])).find(Boolean);
        if (text === undefined) continue;
        const key = shortKey(text.toLowerCase());
        // Any other spelling than the plainest may be that of another row's address.
        survey.mayRepeat ||= seen.has(key) || (text.includes('@') && /[^\w.+@-]|\.$/.test(text));
        seen.add(key);
      }
      if (isShort(row, header)) survey.shortLines++;
      // Such a row is rejected, so what its cells seem to say does not matter.
      if (row.fault ?? shiftIn(row, header, { leastWidth: survey.leastWidth })) continue;
      if (!(row.isOpenEnded && isShort(row, header) && survey.shortLines === 1)) standing.note(row);
      for (const place of dated) survey.dates.note(cells[place] ?? '', line);
      survey.hasConfirmations ||= email_verified_at.some((place) => valueIn(cells[place]));
      if (!options.hashConfig && layout.reads?.salt && layout.read?.(cell).firebaseHash)
        throw needsHashConfig();
    }
    if (survey.rows > IMPORT_LIMITS.rows) {
      throw new IamError(
        'LIMIT_EXCEEDED',
        `The file has more than ${IMPORT_LIMITS.rows.toLocaleString('en')} rows. Import it in parts.`,
        { field: 'file' },
      );
    }
  }

  const { shortLines, passedOver } = survey;
  survey.warnings = [
    shortLines > 0 &&
      `Rows with fewer cells than the header: ${shortLines}. Their last columns count as empty.`,
    passedOver > 0 &&
      `Rows that are no person, such as service accounts, were passed over: ${passedOver}.`,
    columns.standing.length === 0 && layout.withoutStanding,
    ...standing.settle(),
  ].filter((warning) => typeof warning === 'string');
  return survey;
}

function needsHashConfig(): IamError {
  return invalidInput(
    'hashConfig',
    "Firebase's password hashes need the project's parameters. Copy them from its console, under " +
      'Authentication, Users, "Password hash parameters", and give them with --hash-config. ' +
      'To invite everyone instead, leave the hashes out with --columns, such as {"passwordHash": null}.',
  );
}
