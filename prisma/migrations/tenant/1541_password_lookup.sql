-- Up Migration

-- Everything needed to check a password, in one round trip. An unknown address gets a row too.
CREATE FUNCTION iam_find_password(in_tenant text, in_user text, in_role text, in_email text)
RETURNS TABLE (account users, credential credentials, overrides jsonb)
LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  PERFORM enter_tenant(in_tenant, in_user, in_role);
  -- The user comes first: a password that changes in between then shows as a moved epoch.
  SELECT * INTO account FROM users WHERE primary_email = in_email;
  SELECT * INTO credential FROM credentials WHERE user_id = coalesce(account.id, '') AND kind = 'password';
  SELECT settings.overrides INTO overrides FROM tenant_settings settings;
  RETURN NEXT;
END $$;

-- Down Migration

DROP FUNCTION iam_find_password;
