-- What the issuer knows, none of which can be rebuilt. A virtual table here would stop D1 exporting it.
-- Times are Unix milliseconds. A statement ends at a semicolon that is followed by a blank line.

CREATE TABLE rules (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, rule TEXT NOT NULL);

-- The events and badges that rules name, as last read from their hosts.
CREATE TABLE subjects (
  id INTEGER PRIMARY KEY,
  uri TEXT NOT NULL UNIQUE,
  name TEXT,
  status TEXT NOT NULL,
  checked_at INTEGER NOT NULL
);

-- Each use of a code makes a ticket.
CREATE TABLE codes (
  id INTEGER PRIMARY KEY,
  hash TEXT NOT NULL UNIQUE,
  hint TEXT NOT NULL,
  event TEXT NOT NULL,
  ticket_type TEXT,
  uses INTEGER NOT NULL DEFAULT 0 CHECK (uses <= max_uses),
  max_uses INTEGER NOT NULL,
  expires_at INTEGER,
  revoked_at INTEGER,
  created_at INTEGER NOT NULL
);

CREATE TABLE tickets (
  id INTEGER PRIMARY KEY,
  key TEXT NOT NULL UNIQUE,
  tito_id TEXT,
  -- Of the seller's secret link, and of a code made for this ticket alone.
  secret_hash TEXT,
  code_hash TEXT,
  source TEXT NOT NULL,
  -- An erased ticket stays, emptied, so that a repeated webhook or import cannot bring it back.
  state TEXT NOT NULL CHECK (state IN ('pending', 'valid', 'void', 'erased')),
  updated_at INTEGER,
  revision INTEGER NOT NULL DEFAULT 0,
  reference TEXT,
  name TEXT,
  email TEXT,
  event TEXT,
  ticket_type TEXT,
  purchase_at INTEGER,
  price REAL,
  currency TEXT,
  answers TEXT,
  -- Its text without case or accents.
  search TEXT NOT NULL DEFAULT '',
  -- The account that it is bound to.
  did TEXT,
  code_id INTEGER REFERENCES codes
);

-- Partial, because D1 bills each index entry as a row written.
CREATE UNIQUE INDEX tickets_by_tito_id ON tickets (tito_id) WHERE tito_id IS NOT NULL;

CREATE UNIQUE INDEX tickets_by_secret ON tickets (secret_hash) WHERE secret_hash IS NOT NULL;

CREATE UNIQUE INDEX tickets_by_code ON tickets (code_hash) WHERE code_hash IS NOT NULL;

CREATE INDEX tickets_by_account ON tickets (did) WHERE did IS NOT NULL;

-- Each time that a ticket was bound to an account.
CREATE TABLE claims (
  id INTEGER PRIMARY KEY,
  ticket_id INTEGER NOT NULL REFERENCES tickets,
  did TEXT NOT NULL,
  -- The ticket's email at the time. While it has another, this account cannot take it back.
  email TEXT,
  claimed_at INTEGER NOT NULL DEFAULT (CAST(strftime('%s', 'now') AS INTEGER) * 1000),
  ended_at INTEGER
);

CREATE INDEX claims_by_ticket ON claims (ticket_id, did);

-- What has been signed. It is kept because signing again would give other bytes.
CREATE TABLE records (
  id INTEGER PRIMARY KEY,
  did TEXT NOT NULL,
  subject TEXT NOT NULL,
  collection TEXT NOT NULL,
  signing_key TEXT NOT NULL,
  signed_at INTEGER NOT NULL,
  record TEXT NOT NULL,
  UNIQUE (did, subject)
);

-- Which tickets earned each record.
CREATE TABLE grants (
  id INTEGER PRIMARY KEY,
  subject TEXT NOT NULL,
  did TEXT NOT NULL,
  ticket_id INTEGER NOT NULL REFERENCES tickets,
  UNIQUE (subject, did, ticket_id)
);

CREATE TABLE identities (
  id INTEGER PRIMARY KEY,
  did TEXT NOT NULL UNIQUE,
  -- Set only if it resolved back to the DID.
  handle TEXT,
  pds TEXT NOT NULL,
  resolved_at INTEGER NOT NULL
);

CREATE TABLE denylist (id INTEGER PRIMARY KEY, subject TEXT NOT NULL UNIQUE, note TEXT, created_at INTEGER NOT NULL);

-- Recent proofs that matched nothing.
CREATE TABLE guesses (did TEXT NOT NULL, at INTEGER NOT NULL);

CREATE INDEX guesses_by_account ON guesses (did);

CREATE INDEX guesses_by_time ON guesses (at);

CREATE TABLE activity (
  id INTEGER PRIMARY KEY,
  at INTEGER NOT NULL DEFAULT (CAST(strftime('%s', 'now') AS INTEGER) * 1000),
  kind TEXT NOT NULL,
  did TEXT,
  count INTEGER
);

CREATE TRIGGER activity_is_recent AFTER INSERT ON activity
BEGIN
  DELETE FROM activity WHERE id <= new.id - 1000;
END;

CREATE TRIGGER code_redeemed AFTER INSERT ON tickets WHEN new.code_id IS NOT NULL
BEGIN
  UPDATE codes SET uses = uses + 1 WHERE id = new.code_id;
  INSERT INTO claims (ticket_id, did) VALUES (new.id, new.did);
END;

CREATE TRIGGER ticket_bound AFTER UPDATE OF did ON tickets WHEN old.did IS NULL AND new.did IS NOT NULL
BEGIN
  INSERT INTO claims (ticket_id, did, email) VALUES (new.id, new.did, new.email);
END;

CREATE TRIGGER claim_made AFTER INSERT ON claims
BEGIN
  INSERT INTO activity (kind, did) VALUES ('claimed', new.did);
END;

CREATE TRIGGER ticket_released AFTER UPDATE OF did ON tickets
WHEN old.did IS NOT NULL AND new.did IS NULL AND new.state <> 'erased'
BEGIN
  UPDATE claims SET ended_at = CAST(strftime('%s', 'now') AS INTEGER) * 1000
  WHERE ticket_id = new.id AND ended_at IS NULL;
  INSERT INTO activity (kind, did) VALUES ('released', old.did);
END;

CREATE TRIGGER ticket_voided_or_restored AFTER UPDATE OF state ON tickets
WHEN (old.state = 'void') <> (new.state = 'void') AND new.state <> 'erased'
BEGIN
  INSERT INTO activity (kind, did) VALUES (iif(new.state = 'void', 'voided', 'restored'), new.did);
END;
