-- Which RSVPs have changed in each event's public guest list, so that a long list need not be read again.
-- `seq` rises within an event and is never behind the clock, so it also says when a row may be pruned.
CREATE TABLE guest_changes (
  event_uri TEXT NOT NULL,
  seq INTEGER NOT NULL,
  record_uri TEXT NOT NULL,
  PRIMARY KEY (event_uri, seq)
) WITHOUT ROWID;

-- Inserting here adds a row there, with its number.
-- It is left behind when an index is emptied by dropping its tables.
DROP VIEW IF EXISTS guest_changed;
CREATE VIEW guest_changed AS SELECT event_uri, record_uri FROM guest_changes;

CREATE TRIGGER guest_change_numbered INSTEAD OF INSERT ON guest_changed
BEGIN
  INSERT INTO guest_changes VALUES (
    new.event_uri,
    max(
      coalesce((SELECT max(seq) FROM guest_changes WHERE event_uri = new.event_uri), 0) + 1,
      CAST(strftime('%s', 'now') AS INTEGER) * 1000),
    new.record_uri);
END;

CREATE TRIGGER guest_added AFTER INSERT ON answers
BEGIN
  INSERT INTO guest_changed VALUES (new.event_uri, new.record_uri);
END;

CREATE TRIGGER guest_updated AFTER UPDATE ON answers
BEGIN
  INSERT INTO guest_changed SELECT old.event_uri, old.record_uri UNION SELECT new.event_uri, new.record_uri;
END;

CREATE TRIGGER guest_removed AFTER DELETE ON answers
BEGIN
  INSERT INTO guest_changed VALUES (old.event_uri, old.record_uri);
END;

-- A name is often read after its owner's first RSVP. Only the lists of events that are not over hear of it.
CREATE TRIGGER guest_renamed AFTER UPDATE OF handle, profile ON accounts
WHEN old.handle IS NOT new.handle OR old.profile IS NOT new.profile
BEGIN
  INSERT INTO guest_changed
  SELECT n.event_uri, n.record_uri FROM answers n CROSS JOIN events e ON e.uri = n.event_uri
  WHERE n.did = new.did AND NOT e.archived;
END;

CREATE INDEX answers_by_arrival ON answers (event_uri, seen_at);
