-- Up Migration

-- A set-up code is a reset request that someone issued. Its password is as trusted as they are.
ALTER TABLE password_reset_requests ADD issued_by text, ADD chosen_by text;
-- A passkey was chosen with a code whose issuer, who could have used it, was no administrator.
ALTER TABLE users ADD passkey_contested boolean NOT NULL DEFAULT false;
-- The user to whom an administrator is moving the link, and who has yet to confirm.
ALTER TABLE external_identities ADD moving_to text;

-- Down Migration

ALTER TABLE external_identities DROP moving_to;
ALTER TABLE users DROP passkey_contested;
ALTER TABLE password_reset_requests DROP issued_by, DROP chosen_by;
