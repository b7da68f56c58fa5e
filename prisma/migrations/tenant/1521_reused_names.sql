-- Up Migration

ALTER TABLE iam_former_names
  -- A plain user name of someone who had a mailbox. With an address that was never theirs, it is a newcomer's.
  ADD is_reusable boolean NOT NULL DEFAULT false,
  -- The user whom a sign-in under the name made while its former holder was at work.
  ADD heir_id text;

-- Down Migration

ALTER TABLE iam_former_names DROP is_reusable, DROP heir_id;
