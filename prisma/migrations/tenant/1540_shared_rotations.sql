-- Up Migration

-- As `write_journal`, for one entry that has an event and whose target is no user. A tenant with no
-- other record waiting would need a whole pass of `chain_journal` for it, so it is chained at once,
-- and the feeds that can now deliver are returned. Otherwise it joins the queue, and the result is NULL.
CREATE FUNCTION iam_write_chained(entry jsonb) RETURNS text[]
LANGUAGE plpgsql SET search_path FROM CURRENT SET plan_cache_mode = force_generic_plan
SET enable_seqscan = off SET enable_bitmapscan = off SET jit = off AS $$
DECLARE
  head audit_heads;
  written audit_events;
  previous text;
  feeds text[];
BEGIN
  -- The queue is read from its end, since deleted rows pile up at its start.
  SELECT * INTO head FROM audit_heads
  WHERE (SELECT occurred_at FROM audit_queue ORDER BY occurred_at DESC LIMIT 1) IS NULL
  FOR UPDATE SKIP LOCKED;
  IF NOT FOUND THEN
    PERFORM write_journal(jsonb_build_array(entry));
    RETURN NULL;
  END IF;

  INSERT INTO audit_events (id, tenant_id, action, actor_type, actor_id, target_type, target_id,
    subject_pseudonym, ip_masked, user_agent, request_id, metadata)
  VALUES (entry ->> 'auditId', head.tenant_id, entry ->> 'action', entry ->> 'actorType', entry ->> 'actorId',
    entry ->> 'targetType', entry ->> 'targetId', (SELECT pseudonym FROM users WHERE id = entry #>> '{data,userId}'),
    (entry ->> 'ipMasked')::inet, entry ->> 'userAgent', entry ->> 'requestId', (entry -> 'data') - 'userId')
  RETURNING * INTO written;
  previous := head.hash;
  head.position := head.position + 1;
  head.hash := iam_link_hash(previous, head.position, audit_fields(written));

  WITH linked AS (
    INSERT INTO audit_links (tenant_id, position, occurred_at, record_id, previous_hash, hash)
    VALUES (head.tenant_id, head.position, written.occurred_at, written.id, previous, head.hash)
  ), published AS (
    INSERT INTO outbox (id, tenant_id, position, type, aggregate_type, aggregate_id, payload, request_id, occurred_at)
    VALUES (entry ->> 'eventId', head.tenant_id, head.position, entry ->> 'eventType', written.target_type,
      written.target_id, entry -> 'data', written.request_id, written.occurred_at)
  )
  UPDATE audit_heads SET position = head.position, hash = head.hash
  RETURNING ARRAY(SELECT id FROM event_feeds WHERE enabled) INTO feeds;
  RETURN feeds;
END $$;

-- As `rotate_refresh_token`, for rotations that share a transaction. It waits for no row, so it holds up
-- none of the others and cannot deadlock. It returns nothing for a session that is locked or has moved on.
CREATE FUNCTION iam_try_rotation(in_tenant text, in_user text, in_role text, in_rotation jsonb)
RETURNS TABLE (feeds text[]) LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
DECLARE
  in_session text := in_rotation ->> 'sessionId';
  in_generation integer := in_rotation ->> 'generation';
BEGIN
  PERFORM enter_tenant(in_tenant, in_user, in_role);
  PERFORM FROM sessions WHERE id = in_session AND generation = in_generation AND revoked_at IS NULL
  FOR NO KEY UPDATE SKIP LOCKED;
  IF FOUND THEN
    UPDATE sessions SET generation = generation + 1, rotated_at = clock_timestamp() WHERE id = in_session;
    INSERT INTO refresh_tokens (tenant_id, token_hash, session_id, generation)
    VALUES (in_tenant, decode(in_rotation ->> 'successorHash', 'hex'), in_session, in_generation + 1);
    feeds := iam_write_chained(in_rotation -> 'journal' -> 0);
    RETURN NEXT;
  END IF;
END $$;

-- Down Migration

DROP FUNCTION iam_try_rotation, iam_write_chained;
