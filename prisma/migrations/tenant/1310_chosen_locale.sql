-- Up Migration

-- Tells a user who chose en-US from one who has the column's default.
ALTER TABLE users ADD locale_chosen boolean NOT NULL DEFAULT false;

-- Down Migration

ALTER TABLE users DROP locale_chosen;
