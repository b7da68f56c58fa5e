-- Up Migration

-- A replica saves only the settings that its release knows. So one that release 0.1.0 did not have
-- stays until a writer sets it to null.
CREATE FUNCTION iam_keep_later_settings() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.overrides := jsonb_strip_nulls((OLD.overrides - ARRAY[
    'allowedMethods', 'allowRegistration', 'brandColor', 'maxSessionsPerUser', 'mfaRequiredFor',
    'offlineCertificateHours', 'offlineGraceHours', 'passwordMinLength', 'redirectUris',
    'refreshGraceSeconds', 'sessionIdleSeconds', 'sessionLifetimeSeconds']) || NEW.overrides);
  RETURN NEW;
END $$;

CREATE TRIGGER iam_keep_later_settings BEFORE UPDATE OF overrides ON tenant_settings
FOR EACH ROW EXECUTE FUNCTION iam_keep_later_settings();

-- Release 0.1.0 would leave it set, and a directory could then enable someone whom an administrator disabled next.
CREATE FUNCTION iam_forget_who_disabled() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.disabled_by := NULL;
  RETURN NEW;
END $$;

CREATE TRIGGER iam_forget_who_disabled BEFORE UPDATE OF status ON users
FOR EACH ROW WHEN (OLD.status = 'disabled' AND NEW.status <> 'disabled' AND NEW.disabled_by IS NOT NULL)
EXECUTE FUNCTION iam_forget_who_disabled();

-- Down Migration

DROP FUNCTION iam_forget_who_disabled, iam_keep_later_settings CASCADE;
