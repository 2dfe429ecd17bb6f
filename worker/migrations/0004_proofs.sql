-- A proof is mirrored in `records` with no `subject`, since no view is derived from it.
ALTER TABLE records ADD COLUMN recipient TEXT;

-- The canonical URI of the event or badge that a proof is about.
ALTER TABLE records ADD COLUMN proof_of TEXT;

CREATE INDEX proofs_by_recipient ON records (recipient) WHERE recipient IS NOT NULL;

-- When the index first saw this person's answer with this status.
ALTER TABLE answers ADD COLUMN seen_at INTEGER NOT NULL DEFAULT 0;

UPDATE answers SET seen_at = coalesce((SELECT indexed_at FROM records WHERE uri = record_uri), 0);

-- Proofs that were written before now are found by walking again.
UPDATE state SET walk_ticket = walk_ticket + 1, walk_due_at = 0, walk_collection = 0, walk_cursor = NULL;

UPDATE accounts SET due_at = 0, ticket = ticket + 1, progress = NULL;
