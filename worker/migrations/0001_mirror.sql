-- What the network says, and how far it has been read. Times are Unix milliseconds.
-- In every migration, a statement ends at a semicolon that is followed by a blank line.

CREATE TABLE state (
  only INTEGER PRIMARY KEY CHECK (only = 1),
  -- Names this copy of the index, so that feed cursors from a dropped one are recognised.
  epoch TEXT NOT NULL,
  -- Every stream message up to this Unix microsecond is stored, or is covered by a walk.
  stream_cursor INTEGER NOT NULL,
  skipped_frames INTEGER NOT NULL DEFAULT 0,
  -- The walk of the relay's lists of accounts. The ticket changes when it is started again.
  walk_ticket INTEGER NOT NULL DEFAULT 0,
  walk_due_at INTEGER NOT NULL DEFAULT 0,
  walk_collection INTEGER NOT NULL DEFAULT 0,
  walk_cursor TEXT,
  walk_failures INTEGER NOT NULL DEFAULT 0,
  walked_at INTEGER,
  -- The first backfill has been through once.
  ready INTEGER NOT NULL DEFAULT 0,
  -- Feed entries up to here may have been pruned.
  feed_floor INTEGER NOT NULL DEFAULT 0
);

INSERT INTO state (only, epoch, stream_cursor)
VALUES (1, lower(hex(randomblob(6))), CAST(strftime('%s', 'now') AS INTEGER) * 1000000);

CREATE TABLE accounts (
  id INTEGER PRIMARY KEY,
  did TEXT NOT NULL UNIQUE,
  -- Set only while it resolves back to the DID.
  handle TEXT,
  profile TEXT,
  profile_rev TEXT NOT NULL DEFAULT '',
  -- Null while active; otherwise why the account is hidden.
  status TEXT,
  status_time INTEGER NOT NULL DEFAULT 0,
  -- Every commit up to this revision is in `records`.
  synced_rev TEXT NOT NULL DEFAULT '',
  -- When to compare the account with its PDS. Zero is at once, ahead of the rolling check.
  due_at INTEGER NOT NULL DEFAULT 0,
  -- Changes with every request for a comparison, which voids one that is under way.
  ticket INTEGER NOT NULL DEFAULT (random() >> 16),
  failures INTEGER NOT NULL DEFAULT 0,
  -- Where an unfinished comparison resumes. Last, since it can be long.
  progress TEXT
);

CREATE INDEX accounts_by_due ON accounts (due_at);

CREATE INDEX accounts_by_handle ON accounts (handle) WHERE handle IS NOT NULL;

-- PDS hosts that are failing.
CREATE TABLE hosts (origin TEXT PRIMARY KEY, failures INTEGER NOT NULL, retry_at INTEGER NOT NULL) WITHOUT ROWID;

CREATE TABLE records (
  uri TEXT NOT NULL UNIQUE,
  did TEXT NOT NULL,
  rev TEXT NOT NULL,
  -- Null remembers a delete.
  cid TEXT,
  -- The canonical URI of the event that this record is, or answers. Null if it is deleted or unusable.
  subject TEXT,
  is_rsvp INTEGER NOT NULL,
  -- Why it is unusable.
  problem TEXT,
  indexed_at INTEGER NOT NULL,
  value TEXT
);

CREATE INDEX rsvps_by_subject ON records (subject, did) WHERE is_rsvp;

CREATE INDEX records_by_problem ON records (problem) WHERE problem IS NOT NULL;

-- The operator's denylist: DIDs and canonical AT URIs.
CREATE TABLE denied (subject TEXT PRIMARY KEY) WITHOUT ROWID;

-- Events, and people's answers to them, whose rows in the views must be derived again.
CREATE TABLE stale (id INTEGER PRIMARY KEY AUTOINCREMENT, event_uri TEXT NOT NULL, answerer TEXT);

CREATE TRIGGER record_added AFTER INSERT ON records WHEN new.subject IS NOT NULL
BEGIN
  INSERT INTO stale (event_uri, answerer) VALUES (new.subject, iif(new.is_rsvp, new.did, NULL));
END;

CREATE TRIGGER record_changed AFTER UPDATE OF cid ON records WHEN old.cid IS NOT new.cid
BEGIN
  INSERT INTO stale (event_uri, answerer)
  SELECT subject, iif(new.is_rsvp, new.did, NULL)
  FROM (SELECT old.subject AS subject UNION SELECT new.subject)
  WHERE subject IS NOT NULL;
END;

CREATE TRIGGER record_removed AFTER DELETE ON records WHEN old.subject IS NOT NULL
BEGIN
  INSERT INTO stale (event_uri, answerer) VALUES (old.subject, iif(old.is_rsvp, old.did, NULL));
END;

-- "0" follows "/", so the range is every URI in one repository.
CREATE TRIGGER account_hidden_or_shown AFTER UPDATE OF status ON accounts
WHEN (old.status IS NULL) <> (new.status IS NULL)
BEGIN
  INSERT INTO stale (event_uri, answerer)
  SELECT subject, iif(is_rsvp, did, NULL) FROM records
  WHERE uri > 'at://' || new.did || '/' AND uri < 'at://' || new.did || '0' AND subject IS NOT NULL;
END;

CREATE TRIGGER account_deleted AFTER UPDATE OF status ON accounts
WHEN new.status = 'deleted' AND old.status IS NOT 'deleted'
BEGIN
  DELETE FROM records WHERE uri > 'at://' || new.did || '/' AND uri < 'at://' || new.did || '0';
  UPDATE accounts SET handle = NULL, profile = NULL, profile_rev = '', synced_rev = '' WHERE id = new.id;
END;

-- Service-auth tokens that have been used and have not yet expired.
CREATE TABLE spent_tokens (key TEXT PRIMARY KEY, expires_at INTEGER NOT NULL) WITHOUT ROWID;
