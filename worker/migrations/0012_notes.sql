-- What a record is looked up by when no view is derived from it: a note's event, the collection that a follow is of,
-- or a sealed record's tag.
ALTER TABLE records ADD COLUMN filed_under TEXT;

CREATE INDEX records_filed_by_time ON records (filed_under, indexed_at) WHERE filed_under IS NOT NULL;

CREATE INDEX records_filed_by_author ON records (filed_under, did) WHERE filed_under IS NOT NULL;

-- An answer with a tag is found by that, so a search for the others can pass over it, also once it is deleted.
ALTER TABLE sealed_answers ADD COLUMN is_tagged INTEGER NOT NULL DEFAULT 0;

CREATE INDEX untagged_answers ON sealed_answers (seq) WHERE NOT is_tagged;

DROP TRIGGER sealed_answer_added;

DROP TRIGGER sealed_answer_changed;

DROP TRIGGER sealed_answer_removed;

CREATE TRIGGER sealed_answer_added AFTER INSERT ON records
WHEN new.subject IS NULL AND instr(new.uri, '/community.calendar.sealedAnswer/')
BEGIN
  INSERT INTO sealed_answers (uri, is_tagged) VALUES (new.uri, new.filed_under IS NOT NULL);
END;

CREATE TRIGGER sealed_answer_changed AFTER UPDATE OF cid ON records
WHEN old.cid IS NOT new.cid AND instr(new.uri, '/community.calendar.sealedAnswer/')
BEGIN
  INSERT INTO sealed_answers (uri, is_tagged)
  VALUES (new.uri, iif(new.cid IS NULL, old.filed_under, new.filed_under) IS NOT NULL);
END;

CREATE TRIGGER sealed_answer_removed AFTER DELETE ON records
WHEN old.cid IS NOT NULL AND instr(old.uri, '/community.calendar.sealedAnswer/')
BEGIN
  INSERT INTO sealed_answers (uri, is_tagged) VALUES (old.uri, old.filed_under IS NOT NULL);
END;

-- The labels in force, from the operator's labelers, on the index's accounts and their records.
CREATE TABLE labels (
  did TEXT NOT NULL,
  src TEXT NOT NULL,
  -- A DID or a canonical URI.
  subject TEXT NOT NULL,
  effect TEXT NOT NULL,
  -- The label as it was signed, in JSON.
  value TEXT NOT NULL
);

CREATE INDEX labels_by_account ON labels (did, src);

-- It changes with `labels` and `denied`, and is null while both are empty. Devices compare it with their own.
ALTER TABLE state ADD COLUMN labels_version TEXT;
