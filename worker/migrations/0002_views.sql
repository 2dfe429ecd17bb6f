-- What queries read. All of it is derived from the mirror, and holds only what may be shown.

CREATE TABLE events (
  id INTEGER PRIMARY KEY,
  -- Canonical; `record_uri` is the copy in use, which may be the legacy one.
  uri TEXT NOT NULL UNIQUE,
  record_uri TEXT NOT NULL,
  cid TEXT NOT NULL,
  did TEXT NOT NULL,
  listed INTEGER NOT NULL,
  -- Ended some time ago, so that queries about the future can skip it.
  archived INTEGER NOT NULL,
  starts INTEGER NOT NULL,
  ends INTEGER NOT NULL,
  -- Which class of duration it is in.
  span INTEGER NOT NULL,
  -- Its position in degrees, on the Z-order curve and on the unit sphere.
  lat REAL,
  lon REAL,
  cell INTEGER,
  x REAL,
  y REAL,
  z REAL,
  going INTEGER NOT NULL,
  interested INTEGER NOT NULL,
  notgoing INTEGER NOT NULL,
  -- The rest is JSON.
  facets TEXT NOT NULL,
  lookups TEXT NOT NULL,
  card TEXT NOT NULL,
  places TEXT,
  -- Its row in `search`. The minute of its start leads, so that matches come soonest first without a sort.
  search_key INTEGER GENERATED ALWAYS AS ((max(0, min(starts / 60000, 2147483647)) << 32) | id) VIRTUAL
);

CREATE INDEX events_by_cell ON events (archived, cell, ends, starts, x, y, z) WHERE listed AND cell IS NOT NULL;

CREATE INDEX events_by_end ON events (ends) WHERE NOT archived;

CREATE INDEX events_by_popularity ON events (going + interested)
WHERE listed AND NOT archived AND going + interested > 0;

-- Listed events in order of start, once under each of their facets.
CREATE TABLE listings (
  facet TEXT NOT NULL,
  span INTEGER NOT NULL,
  starts INTEGER NOT NULL,
  event_id INTEGER NOT NULL,
  ends INTEGER NOT NULL,
  PRIMARY KEY (facet, span, starts, event_id)
) WITHOUT ROWID;

-- The Worker splits and folds the words; "ascii" only cuts at the spaces between them.
CREATE VIRTUAL TABLE search USING fts5 (
  name, labels, body, era,
  content = '', contentless_delete = 1, tokenize = 'ascii', detail = column, prefix = '1 2 3'
);

-- Each person's prevailing answer to an event, which the index need not hold.
CREATE TABLE answers (
  event_uri TEXT NOT NULL,
  did TEXT NOT NULL,
  record_uri TEXT NOT NULL,
  status TEXT NOT NULL,
  PRIMARY KEY (event_uri, did)
) WITHOUT ROWID;

CREATE INDEX answers_by_person ON answers (did, event_uri);

-- Answers from outside that places depend on: a location record by its URI, or the point of an address.
CREATE TABLE lookups (
  key TEXT PRIMARY KEY,
  kind TEXT NOT NULL,
  result TEXT,
  due_at INTEGER DEFAULT 0,
  failures INTEGER NOT NULL DEFAULT 0
) WITHOUT ROWID;

CREATE INDEX lookups_by_due ON lookups (kind, due_at) WHERE due_at IS NOT NULL;

CREATE TABLE event_lookups (key TEXT NOT NULL, event_id INTEGER NOT NULL, PRIMARY KEY (key, event_id)) WITHOUT ROWID;

-- When each event last changed for a device. An event that was never listed is never here.
CREATE TABLE feed (
  seq INTEGER PRIMARY KEY AUTOINCREMENT,
  uri TEXT NOT NULL UNIQUE,
  changed_at INTEGER NOT NULL DEFAULT (CAST(strftime('%s', 'now') AS INTEGER) * 1000)
);

CREATE TRIGGER feed_keeps_latest BEFORE INSERT ON feed
BEGIN
  DELETE FROM feed WHERE uri = new.uri;
END;

CREATE TRIGGER event_added AFTER INSERT ON events WHEN new.listed AND NOT new.archived
BEGIN
  INSERT INTO feed (uri) VALUES (new.uri);
END;

CREATE TRIGGER event_changed AFTER UPDATE OF card, going, interested ON events
WHEN ((old.listed AND NOT old.archived) OR (new.listed AND NOT new.archived))
  AND (old.card, old.going, old.interested) <> (new.card, new.going, new.interested)
BEGIN
  INSERT INTO feed (uri) VALUES (new.uri);
END;

CREATE TRIGGER event_removed AFTER DELETE ON events WHEN old.listed AND NOT old.archived
BEGIN
  INSERT INTO feed (uri) VALUES (old.uri);
END;

CREATE TRIGGER host_changed AFTER UPDATE OF handle, profile ON accounts
WHEN old.handle IS NOT new.handle OR old.profile IS NOT new.profile
BEGIN
  INSERT INTO feed (uri)
  SELECT uri FROM events
  WHERE uri > 'at://' || new.did || '/' AND uri < 'at://' || new.did || '0' AND listed AND NOT archived;
END;

CREATE TRIGGER answer_added AFTER INSERT ON answers
BEGIN
  UPDATE events SET
    going = going + (new.status = 'going'),
    interested = interested + (new.status = 'interested'),
    notgoing = notgoing + (new.status = 'notgoing')
  WHERE uri = new.event_uri;
END;

CREATE TRIGGER answer_changed AFTER UPDATE OF status ON answers WHEN old.status <> new.status
BEGIN
  UPDATE events SET
    going = going + (new.status = 'going') - (old.status = 'going'),
    interested = interested + (new.status = 'interested') - (old.status = 'interested'),
    notgoing = notgoing + (new.status = 'notgoing') - (old.status = 'notgoing')
  WHERE uri = new.event_uri;
END;

CREATE TRIGGER answer_removed AFTER DELETE ON answers
BEGIN
  UPDATE events SET
    going = going - (old.status = 'going'),
    interested = interested - (old.status = 'interested'),
    notgoing = notgoing - (old.status = 'notgoing')
  WHERE uri = old.event_uri;
END;

CREATE TRIGGER lookup_answered AFTER UPDATE OF result ON lookups WHEN old.result IS NOT new.result
BEGIN
  INSERT INTO stale (event_uri)
  SELECT uri FROM event_lookups JOIN events ON id = event_id WHERE key = new.key;
END;
