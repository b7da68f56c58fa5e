-- Up Migration

-- A pass no longer costs more with a backlog, as in an import. Events are numbered by a join, and
-- a bitmap scan, which would read the queue's deleted rows again in each pass, is ruled out.
CREATE OR REPLACE FUNCTION chain_journal(in_tenant text, in_user text, in_role text, in_limit integer)
RETURNS TABLE (chained integer, waited_seconds float8, head_position bigint, head_hash text, feeds text[])
LANGUAGE plpgsql SET search_path FROM CURRENT SET plan_cache_mode = force_generic_plan
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_nestloop = off SET jit = off
SET lock_timeout = '1s' AS $$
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
    UPDATE outbox SET position = head_position - chained + linked.place
    FROM unnest(event_ids) WITH ORDINALITY linked (id, place)
    WHERE outbox.id = linked.id AND outbox.position IS NULL;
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
