-- A discreet answer is copied into `records`, so that it competes with the person's public ones. If it prevails it
-- comes here and not to `answers`, so no query for guests can give it away by mistake.
CREATE TABLE discreet_answers (
  event_uri TEXT NOT NULL,
  did TEXT NOT NULL,
  record_uri TEXT NOT NULL,
  status TEXT NOT NULL,
  seen_at INTEGER NOT NULL,
  PRIMARY KEY (event_uri, did)
) WITHOUT ROWID;

CREATE TRIGGER discreet_answer_added AFTER INSERT ON discreet_answers
BEGIN
  UPDATE events SET
    going = going + (new.status = 'going'),
    interested = interested + (new.status = 'interested'),
    notgoing = notgoing + (new.status = 'notgoing')
  WHERE uri = new.event_uri;
END;

CREATE TRIGGER discreet_answer_changed AFTER UPDATE OF status ON discreet_answers WHEN old.status <> new.status
BEGIN
  UPDATE events SET
    going = going + (new.status = 'going') - (old.status = 'going'),
    interested = interested + (new.status = 'interested') - (old.status = 'interested'),
    notgoing = notgoing + (new.status = 'notgoing') - (old.status = 'notgoing')
  WHERE uri = new.event_uri;
END;

CREATE TRIGGER discreet_answer_removed AFTER DELETE ON discreet_answers
BEGIN
  UPDATE events SET
    going = going - (old.status = 'going'),
    interested = interested - (old.status = 'interested'),
    notgoing = notgoing - (old.status = 'notgoing')
  WHERE uri = old.event_uri;
END;

-- The last discreet answer that was copied into this index, or null once all have been.
ALTER TABLE state ADD COLUMN vault_cursor TEXT DEFAULT '["",""]';

-- When each sealed answer last changed. Of the record itself, the index keeps only its CID.
CREATE TABLE sealed_answers (
  seq INTEGER PRIMARY KEY AUTOINCREMENT,
  uri TEXT NOT NULL UNIQUE,
  changed_at INTEGER NOT NULL DEFAULT (CAST(strftime('%s', 'now') AS INTEGER) * 1000)
);

CREATE TRIGGER sealed_answers_keep_latest BEFORE INSERT ON sealed_answers
BEGIN
  DELETE FROM sealed_answers WHERE uri = new.uri;
END;

CREATE TRIGGER sealed_answer_added AFTER INSERT ON records
WHEN new.subject IS NULL AND instr(new.uri, '/community.calendar.sealedAnswer/')
BEGIN
  INSERT INTO sealed_answers (uri) VALUES (new.uri);
END;

CREATE TRIGGER sealed_answer_changed AFTER UPDATE OF cid ON records
WHEN old.cid IS NOT new.cid AND instr(new.uri, '/community.calendar.sealedAnswer/')
BEGIN
  INSERT INTO sealed_answers (uri) VALUES (new.uri);
END;

CREATE TRIGGER sealed_answer_removed AFTER DELETE ON records
WHEN old.cid IS NOT NULL AND instr(old.uri, '/community.calendar.sealedAnswer/')
BEGIN
  INSERT INTO sealed_answers (uri) VALUES (old.uri);
END;
