-- Up Migration

CREATE FUNCTION iam_link_hash(previous_hash text, link_position bigint, fields text[]) RETURNS text
LANGUAGE sql STABLE
RETURN encode(sha256(convert_to(
  array_to_json(ARRAY[previous_hash, link_position::text] || fields)::text, 'UTF8')), 'hex');

-- A pass must be cheap for one record, as among many tenants, and with a backlog, as in an import.
-- A connection keeps its plans, which may date from when a table was empty. So rows are found by a
-- range of one index, and picked from it by a jsonb object, which is searched faster than an array.
-- A bitmap scan, which would read the queue's deleted rows again in each pass, is ruled out.
CREATE OR REPLACE FUNCTION chain_journal(in_tenant text, in_user text, in_role text, in_limit integer)
RETURNS TABLE (chained integer, waited_seconds float8, head_position bigint, head_hash text, feeds text[])
LANGUAGE plpgsql SET search_path FROM CURRENT SET plan_cache_mode = force_generic_plan
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_nestloop = off SET jit = off
SET lock_timeout = '1s' AS $$
DECLARE
  taken audit_queue[];
  record_ids jsonb;
  earliest timestamptz;
  latest timestamptz;
  waiting record;
  previous text;
  links audit_links[];
  -- Each event's id, followed by its position.
  numbered text[] := '{}';
  positions jsonb;
BEGIN
  PERFORM enter_tenant(in_tenant, in_user, in_role);
  chained := 0;
  IF EXISTS (SELECT FROM audit_queue) THEN
    SELECT position, hash INTO head_position, head_hash FROM audit_heads FOR UPDATE;
    IF NOT FOUND THEN
      INSERT INTO audit_heads (tenant_id) VALUES (in_tenant) ON CONFLICT DO NOTHING;
      INSERT INTO event_feeds (tenant_id, id) VALUES (in_tenant, 'bus') ON CONFLICT DO NOTHING;
      SELECT position, hash INTO head_position, head_hash FROM audit_heads FOR UPDATE;
    END IF;

    SELECT array_agg(entry), jsonb_object_agg(record_id, true), min(occurred_at), max(occurred_at)
    INTO taken, record_ids, earliest, latest
    FROM (SELECT q AS entry, record_id, occurred_at FROM audit_queue q ORDER BY occurred_at, record_id LIMIT in_limit) due;
    DELETE FROM audit_queue WHERE occurred_at BETWEEN earliest AND latest AND record_ids ? record_id;
    waited_seconds := extract(epoch FROM clock_timestamp() - earliest);

    -- Only the hashes must be made one by one. With the bounds in variables, other months are not opened.
    FOR waiting IN
      -- A record that vanished while it waited still gets its link, and so shows as missing.
      SELECT q.*, CASE WHEN e.id IS NOT NULL THEN audit_fields(e) END AS fields
      FROM unnest(taken) q LEFT JOIN audit_events e
        ON e.occurred_at = q.occurred_at AND e.id = q.record_id AND e.occurred_at BETWEEN earliest AND latest
      ORDER BY q.occurred_at, q.record_id
    LOOP
      chained := chained + 1;
      head_position := head_position + 1;
      previous := head_hash;
      head_hash := iam_link_hash(previous, head_position, waiting.fields);
      links[chained] := ROW(in_tenant, head_position, waiting.occurred_at, waiting.record_id, previous, head_hash);
      IF waiting.event_id IS NOT NULL THEN
        numbered := array_append(numbered, waiting.event_id);
        numbered := array_append(numbered, head_position::text);
      END IF;
    END LOOP;
    INSERT INTO audit_links SELECT * FROM unnest(links);
    -- A join on the id could walk through the events of every tenant.
    positions := jsonb_object(numbered);
    UPDATE outbox SET position = (positions ->> id)::bigint WHERE position IS NULL AND positions ? id;
    UPDATE audit_heads SET position = head_position, hash = head_hash;
  ELSE
    SELECT position, hash INTO head_position, head_hash FROM audit_heads;
  END IF;

  feeds := ARRAY(
    SELECT f.id FROM event_feeds f
    WHERE f.enabled
      AND (f.position < head_position OR EXISTS (SELECT FROM event_deliveries d WHERE d.feed_id = f.id)));
  RETURN NEXT;
END $$;

-- Down Migration

CREATE OR REPLACE FUNCTION chain_journal(in_tenant text, in_user text, in_role text, in_limit integer)
RETURNS TABLE (chained integer, waited_seconds float8, head_position bigint, head_hash text, feeds text[])
LANGUAGE plpgsql SET search_path FROM CURRENT SET plan_cache_mode = force_generic_plan
SET enable_seqscan = off SET enable_nestloop = off SET jit = off SET lock_timeout = '1s' AS $$
DECLARE
  waiting record;
  previous text;
  links audit_links[];
  event_ids text[];
BEGIN
  PERFORM enter_tenant(in_tenant, in_user, in_role);
  chained := 0;
  IF EXISTS (SELECT FROM audit_queue) THEN
    INSERT INTO audit_heads (tenant_id) VALUES (in_tenant) ON CONFLICT DO NOTHING;
    IF FOUND THEN
      INSERT INTO event_feeds (tenant_id, id) VALUES (in_tenant, 'bus') ON CONFLICT DO NOTHING;
    END IF;
    SELECT position, hash INTO head_position, head_hash FROM audit_heads FOR UPDATE;

    -- Only the hashes must be made one by one. All else is one statement for the whole pass.
    FOR waiting IN
      WITH taken AS (
        DELETE FROM audit_queue
        WHERE ctid = ANY (ARRAY(SELECT ctid FROM audit_queue ORDER BY occurred_at, record_id LIMIT in_limit))
        RETURNING *)
      -- A record that vanished while it waited still gets its link, and so shows as missing.
      SELECT taken.*, CASE WHEN e.id IS NOT NULL THEN audit_fields(e) END AS fields
      FROM taken LEFT JOIN audit_events e ON e.occurred_at = taken.occurred_at AND e.id = taken.record_id
        AND e.occurred_at BETWEEN (SELECT min(occurred_at) FROM taken) AND (SELECT max(occurred_at) FROM taken)
      ORDER BY taken.occurred_at, taken.record_id
    LOOP
      chained := chained + 1;
      waited_seconds := coalesce(waited_seconds, extract(epoch FROM clock_timestamp() - waiting.occurred_at));
      head_position := head_position + 1;
      previous := head_hash;
      head_hash := encode(sha256(convert_to(
        array_to_json(ARRAY[previous, head_position::text] || waiting.fields)::text, 'UTF8')), 'hex');
      links[chained] := ROW(in_tenant, head_position, waiting.occurred_at, waiting.record_id, previous, head_hash);
      event_ids[chained] := waiting.event_id;
    END LOOP;
    INSERT INTO audit_links SELECT * FROM unnest(links);
    UPDATE outbox SET position = head_position - chained + array_position(event_ids, id)
    WHERE id = ANY (event_ids) AND position IS NULL;
    UPDATE audit_heads SET position = head_position, hash = head_hash;
  ELSE
    SELECT position, hash INTO head_position, head_hash FROM audit_heads;
  END IF;

  feeds := ARRAY(
    SELECT f.id FROM event_feeds f
    WHERE f.enabled
      AND (f.position < head_position OR EXISTS (SELECT FROM event_deliveries d WHERE d.feed_id = f.id)));
  RETURN NEXT;
END $$;

DROP FUNCTION iam_link_hash;
