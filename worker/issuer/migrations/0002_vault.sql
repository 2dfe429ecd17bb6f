-- What people have left in the Worker's keeping. No admin action reads or exports it.

CREATE TABLE discreet_rsvps (
  did TEXT NOT NULL,
  event_uri TEXT NOT NULL,
  status TEXT NOT NULL,
  visibility TEXT NOT NULL,
  event_cid TEXT,
  -- The host's decision on a host-only answer.
  standing TEXT,
  created_at INTEGER NOT NULL,
  -- When it took this status, which is its place in a queue.
  seen_at INTEGER NOT NULL,
  PRIMARY KEY (did, event_uri)
) WITHOUT ROWID;

CREATE TABLE follower_keys (id INTEGER PRIMARY KEY, did TEXT NOT NULL, key TEXT NOT NULL, UNIQUE (did, key));
