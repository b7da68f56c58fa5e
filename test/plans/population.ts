import type { Service } from '../support/service.ts';

/** The tables that grow with a tenant. Partitions go by the start of their names. */
export const LARGE_TABLES =
  /^(users|user_search_words|scim_users|iam_scim_addresses|credentials|mfa_factors|sessions|refresh_tokens|devices|api_keys|groups|group_memberships|role_assignments|audit_events_\w+)$/;

const USERS = 6000;
const NEIGHBOURS = 20;
const USERS_OF_NEIGHBOUR = 100;

/** The id that the population gives to its `number`th row of a kind. */
export const idOf = (prefix: string, number: number) =>
  `${prefix}_0${String(number).padStart(25, '0')}`;

/**
 * Makes one tenant large, among small neighbours in the same tables. Everyone has a password, a role,
 * two groups and two sessions that were refreshed, and some have a factor, a device or a key.
 */
export async function populate(service: Service, tenantId: string) {
  await service.sql(`
    SET search_path = iam;
    SET session_replication_role = replica;
    CREATE FUNCTION pg_temp.id(prefix text, number integer) RETURNS text
      RETURN prefix || '_0' || lpad(number::text, 25, '0');
    CREATE TEMP TABLE people AS
      SELECT n, pg_temp.id('usr', n) AS user_id,
        CASE WHEN n <= ${USERS} THEN '${tenantId}' ELSE pg_temp.id('ten', 1 + n % ${NEIGHBOURS}) END AS tenant_id
      FROM generate_series(1, ${USERS + NEIGHBOURS * USERS_OF_NEIGHBOUR}) n ORDER BY md5(n::text);

    INSERT INTO users (id, tenant_id, primary_email, primary_email_hmac, display_name, status, user_type)
      SELECT user_id, tenant_id, 'person' || n || '@example.com', sha256(user_id::bytea),
        (ARRAY['Ana', 'Ben', 'Cem', 'Dara', 'Eli'])[1 + n % 5] || ' ' || left(md5(n::text), 8),
        CASE WHEN n % 400 = 0 THEN 'locked' WHEN n % 50 = 1 THEN 'disabled' ELSE 'active' END,
        CASE WHEN n % 4 = 0 THEN 'staff' ELSE 'guest' END
      FROM people;
    INSERT INTO user_search_words
      SELECT tenant_id, id, search_words(primary_email COLLATE "default" || ' ' || display_name) FROM users
      ON CONFLICT DO NOTHING;
    INSERT INTO scim_users (tenant_id, user_id, user_name, attributes)
      SELECT tenant_id, user_id, 'person' || n, format('{"emails": [{"value": "Alias%s@example.com"}]}', n)::jsonb
      FROM people WHERE n % 2 = 0;
    INSERT INTO iam_scim_addresses SELECT tenant_id, user_id, iam_addresses_in(attributes) FROM scim_users
      ON CONFLICT DO NOTHING;
    INSERT INTO credentials (id, tenant_id, user_id, kind, password_hash)
      SELECT pg_temp.id('crd', n), tenant_id, user_id, 'password', repeat('x', 97) FROM people;
    INSERT INTO mfa_factors (id, tenant_id, user_id, kind, totp_key, enrolled_at)
      SELECT pg_temp.id('mfa', n), tenant_id, user_id, 'totp', repeat('x', 200), now() FROM people WHERE n % 3 = 0;
    INSERT INTO devices (id, tenant_id, user_id, fingerprint, public_key, os_family, app_version)
      SELECT pg_temp.id('dev', n), tenant_id, user_id, md5(user_id), sha256(user_id::bytea), 'linux', '1.0'
      FROM people WHERE n % 3 = 0;
    INSERT INTO api_keys (id, tenant_id, user_id, prefix, hash, checksum, scopes, created_by)
      SELECT pg_temp.id('key', n), tenant_id, user_id, left(md5(user_id), 12), repeat('x', 97), n, '{user:read}', user_id
      FROM people WHERE n % 4 = 0;

    INSERT INTO sessions (id, tenant_id, user_id, generation, amr, expires_at)
      SELECT pg_temp.id('ses', 2 * n + k), tenant_id, user_id, 1, '{pwd}', now() + interval '9 days'
      FROM generate_series(0, 1) k, people;
    INSERT INTO refresh_tokens
      SELECT tenant_id, sha256((id || k)::bytea), id, k FROM generate_series(0, 1) k, sessions
      WHERE id LIKE 'ses_00000%';

    INSERT INTO roles (id, tenant_id, name)
      SELECT pg_temp.id('rol', n), tenant_id, 'Role ' || n FROM people WHERE n <= 20 OR n > ${USERS} AND n <= ${USERS + NEIGHBOURS};
    INSERT INTO groups (id, tenant_id, display_name, slug, membership_mode)
      SELECT pg_temp.id('grp', n), tenant_id, 'Group ' || n, 'group-' || n, 'assigned' FROM people
      WHERE n <= 600 OR n > ${USERS} AND n <= ${USERS + 2 * NEIGHBOURS};
    INSERT INTO group_memberships (tenant_id, group_id, user_id, source)
      SELECT tenant_id, pg_temp.id('grp', CASE WHEN n <= ${USERS} THEN 1 + n % 300 + 300 * k
        ELSE ${USERS + 1} + (n - 1) % ${NEIGHBOURS} + ${NEIGHBOURS} * k END), user_id, 'internal'
      FROM generate_series(0, 1) k, people;
    INSERT INTO role_assignments (id, tenant_id, user_id, role_id)
      SELECT pg_temp.id('ras', n), tenant_id, user_id,
        pg_temp.id('rol', CASE WHEN n <= ${USERS} THEN 1 ELSE ${USERS + 1} END + (n - 1) % 20) FROM people;
    INSERT INTO role_assignments (id, tenant_id, group_id, role_id)
      SELECT pg_temp.id('ras', 100000 + n), tenant_id, pg_temp.id('grp', n), pg_temp.id('rol', 1 + n % 20)
      FROM people WHERE n <= 600;

    INSERT INTO audit_events (id, tenant_id, occurred_at, action, actor_type, target_type)
      SELECT pg_temp.id('aud', n), tenant_id, now() - n * interval '1 millisecond',
        CASE WHEN n % 400 = 0 THEN 'user.locked' ELSE 'session.created' END, 'system', 'user'
      FROM people`);
  await service.sql('VACUUM ANALYZE');
}
