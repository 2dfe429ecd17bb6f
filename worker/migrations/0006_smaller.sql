-- Half of the database was FTS5's index of prefixes. The Worker now files only the shortest; see search-terms.ts.

DROP TABLE search;

CREATE VIRTUAL TABLE search USING fts5 (terms, content = '', contentless_delete = 1, tokenize = 'ascii', detail = none);

-- An event's row held its URI three times, and its CID and host twice. The table is made anew, since rows that shrink
-- in place free no pages. Its triggers come last, so that devices hear of no change.

CREATE TABLE moving AS SELECT
  id, uri, nullif(record_uri, uri) AS legacy_uri, cid, listed, archived, starts, ends, span, lat, lon, cell, x, y, z,
  going, interested, notgoing, facets, lookups, json_remove(card, '$.uri', '$.cid') AS brief, places
FROM events;

DROP TABLE events;

CREATE TABLE events (
  id INTEGER PRIMARY KEY,
  -- Canonical.
  uri TEXT NOT NULL UNIQUE,
  -- Set only while the legacy copy is the one in use.
  legacy_uri TEXT,
  cid TEXT NOT NULL,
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
  -- These four are JSON. The brief is its card, less what other columns have.
  facets TEXT NOT NULL,
  lookups TEXT NOT NULL,
  brief TEXT NOT NULL,
  places TEXT,
  record_uri TEXT GENERATED ALWAYS AS (coalesce(legacy_uri, uri)) VIRTUAL,
  did TEXT GENERATED ALWAYS AS (substr(uri, 6, instr(substr(uri, 6), '/') - 1)) VIRTUAL,
  card TEXT GENERATED ALWAYS AS (json_patch(json_object('uri', record_uri, 'cid', cid), brief)) VIRTUAL,
  -- Its row in `search`. The minute of its start leads, so that matches come soonest first without a sort.
  search_key INTEGER GENERATED ALWAYS AS ((max(0, min(starts / 60000, 2147483647)) << 32) | id) VIRTUAL
);

INSERT INTO events SELECT * FROM moving;

DROP TABLE moving;

CREATE INDEX events_by_cell ON events (archived, cell, ends, starts, x, y, z) WHERE listed AND cell IS NOT NULL;

CREATE INDEX events_by_end ON events (ends) WHERE NOT archived;

CREATE INDEX events_by_popularity ON events (going + interested)
WHERE listed AND NOT archived AND going + interested > 0;

CREATE TRIGGER event_added AFTER INSERT ON events WHEN new.listed AND NOT new.archived
BEGIN
  INSERT INTO feed (uri) VALUES (new.uri);
END;

CREATE TRIGGER event_changed AFTER UPDATE OF legacy_uri, cid, brief, going, interested ON events
WHEN ((old.listed AND NOT old.archived) OR (new.listed AND NOT new.archived))
  AND (old.legacy_uri, old.cid, old.brief, old.going, old.interested)
    IS NOT (new.legacy_uri, new.cid, new.brief, new.going, new.interested)
BEGIN
  INSERT INTO feed (uri) VALUES (new.uri);
END;

CREATE TRIGGER event_removed AFTER DELETE ON events WHEN old.listed AND NOT old.archived
BEGIN
  INSERT INTO feed (uri) VALUES (old.uri);
END;

-- Search finds an event again once it has been derived, so those that are still to come go first.
INSERT INTO stale (event_uri) SELECT uri FROM events WHERE listed ORDER BY archived, starts;
