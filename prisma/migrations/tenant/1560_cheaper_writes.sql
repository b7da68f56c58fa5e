-- Up Migration

-- The constraint role_assignments_in_tenant has the same index.
DROP INDEX role_assignments_in_order;

-- No plan depends on these, and sorting samples of them is most of the work of ANALYZE.
ALTER TABLE outbox ALTER payload SET STATISTICS 0;
ALTER TABLE credentials ALTER password_hash SET STATISTICS 0;

-- Down Migration

ALTER TABLE credentials ALTER password_hash SET STATISTICS -1;
ALTER TABLE outbox ALTER payload SET STATISTICS -1;
CREATE INDEX role_assignments_in_order ON role_assignments (tenant_id, id);
