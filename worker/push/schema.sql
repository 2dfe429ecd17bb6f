-- The notifier's own storage. Times are Unix milliseconds, and `value` is JSON.

CREATE TABLE IF NOT EXISTS accounts (did TEXT PRIMARY KEY, due_at INTEGER NOT NULL, value TEXT NOT NULL) WITHOUT ROWID;

CREATE INDEX IF NOT EXISTS accounts_by_due ON accounts (due_at);

CREATE TABLE IF NOT EXISTS devices (
  did TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  endpoint TEXT NOT NULL,
  is_new INTEGER NOT NULL,
  renewed_at INTEGER NOT NULL,
  value TEXT NOT NULL,
  PRIMARY KEY (did, endpoint)
);

CREATE INDEX IF NOT EXISTS devices_by_endpoint ON devices (endpoint);

CREATE TABLE IF NOT EXISTS watches (
  did TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  subject TEXT NOT NULL,
  value TEXT NOT NULL,
  PRIMARY KEY (did, subject)
);

CREATE INDEX IF NOT EXISTS watches_by_subject ON watches (subject);

-- Pushes that no push service has taken yet.
CREATE TABLE IF NOT EXISTS queue (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  did TEXT NOT NULL,
  endpoint TEXT NOT NULL,
  tag TEXT NOT NULL,
  due_at INTEGER NOT NULL,
  expires_at INTEGER NOT NULL,
  failures INTEGER NOT NULL DEFAULT 0,
  value TEXT NOT NULL,
  UNIQUE (did, endpoint, tag) ON CONFLICT REPLACE,
  FOREIGN KEY (did, endpoint) REFERENCES devices ON DELETE CASCADE
);

CREATE INDEX IF NOT EXISTS queue_by_due ON queue (due_at);

-- The VAPID token in use for each push service and contact.
CREATE TABLE IF NOT EXISTS tokens (audience TEXT PRIMARY KEY, signed_at INTEGER NOT NULL, token TEXT NOT NULL) WITHOUT ROWID;

-- Nothing is kept of an account that no device listens for.
CREATE TRIGGER IF NOT EXISTS last_device_removed AFTER DELETE ON devices
WHEN NOT EXISTS (SELECT 1 FROM devices WHERE did = old.did)
BEGIN
  DELETE FROM accounts WHERE did = old.did;
END;
