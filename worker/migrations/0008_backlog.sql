-- Records that have been read from a PDS and wait for the daily write budget. A page of them costs one row here, and
-- more than ten each once they are stored.
CREATE TABLE backlog (
  id INTEGER PRIMARY KEY,
  did TEXT NOT NULL,
  -- The lowest goes first; see backlog.ts.
  turn INTEGER NOT NULL,
  size INTEGER NOT NULL,
  -- A JSON array of `size` rows for `records`.
  page TEXT NOT NULL
);

CREATE INDEX backlog_by_turn ON backlog (turn, size);

-- The sum of the sizes, which every health check asks for.
ALTER TABLE state ADD COLUMN backlog_size INTEGER NOT NULL DEFAULT 0;

CREATE TRIGGER backlog_erased AFTER UPDATE OF status ON accounts
WHEN new.status = 'deleted' AND old.status IS NOT 'deleted'
BEGIN
  UPDATE state SET backlog_size = backlog_size - (SELECT coalesce(sum(size), 0) FROM backlog WHERE did = new.did)
  WHERE backlog_size;
  DELETE FROM backlog WHERE did = new.did;
END;
