-- The events to come that set terms of admission.
CREATE TABLE admitting (event_uri TEXT PRIMARY KEY) WITHOUT ROWID;

-- The co-hosts of the listed events to come.
CREATE TABLE co_hosts (event_uri TEXT NOT NULL, did TEXT NOT NULL, PRIMARY KEY (event_uri, did)) WITHOUT ROWID;

CREATE INDEX co_hosts_by_person ON co_hosts (did);

-- Those of `admitting` that have changed since their last round. `turn` rises with each change.
CREATE TABLE rounds_due (event_uri TEXT PRIMARY KEY, turn INTEGER NOT NULL DEFAULT 0) WITHOUT ROWID;

-- Counts the changes to a guest list that `guest_changes` must not tell, so that one can be kept until it changes.
CREATE TABLE unseen_changes (event_uri TEXT PRIMARY KEY, count INTEGER NOT NULL DEFAULT 1) WITHOUT ROWID;

-- Who has taken back an answer that the hosts could see. An answer that is merely missing leaves no row here.
CREATE TABLE withdrawals (event_uri TEXT NOT NULL, did TEXT NOT NULL, PRIMARY KEY (event_uri, did)) WITHOUT ROWID;

-- A stretch of the stream was lost, and every account is being read again.
ALTER TABLE state ADD COLUMN is_repairing INTEGER NOT NULL DEFAULT 0;

-- The stream has brought all that there is of an event that was made after this Unix millisecond.
ALTER TABLE state ADD COLUMN began_at INTEGER NOT NULL DEFAULT 0;
UPDATE state SET began_at = CAST(strftime('%s', 'now') AS INTEGER) * 1000 + 1000;

-- Inserting here notes a change to an event's guest list.
DROP VIEW IF EXISTS list_changed;
CREATE VIEW list_changed AS SELECT event_uri, true AS is_unseen FROM unseen_changes;

CREATE TRIGGER list_change_noted INSTEAD OF INSERT ON list_changed
BEGIN
  INSERT INTO rounds_due (event_uri) SELECT event_uri FROM admitting WHERE event_uri = new.event_uri
  ON CONFLICT DO UPDATE SET turn = turn + 1;
  INSERT INTO unseen_changes (event_uri) SELECT new.event_uri WHERE new.is_unseen
  ON CONFLICT DO UPDATE SET count = count + 1;
END;

CREATE TRIGGER terms_derived AFTER INSERT ON admitting
BEGIN
  INSERT INTO list_changed VALUES (new.event_uri, false);
END;

CREATE TRIGGER candidate_added AFTER INSERT ON answers
BEGIN
  INSERT INTO list_changed VALUES (new.event_uri, false);
END;

CREATE TRIGGER candidate_changed AFTER UPDATE ON answers WHEN old.status <> new.status
BEGIN
  INSERT INTO list_changed VALUES (new.event_uri, false);
END;

CREATE TRIGGER candidate_removed AFTER DELETE ON answers
BEGIN
  INSERT INTO list_changed VALUES (old.event_uri, false);
END;

CREATE TRIGGER discreet_candidate_added AFTER INSERT ON discreet_answers
BEGIN
  INSERT INTO list_changed VALUES (new.event_uri, true);
END;

CREATE TRIGGER discreet_candidate_changed AFTER UPDATE ON discreet_answers
BEGIN
  INSERT INTO list_changed VALUES (new.event_uri, true);
END;

CREATE TRIGGER discreet_candidate_removed AFTER DELETE ON discreet_answers
BEGIN
  INSERT INTO list_changed VALUES (old.event_uri, true);
END;

-- Only the proofs of an event's owner count.
CREATE TRIGGER proof_added AFTER INSERT ON records
WHEN instr(new.proof_of, 'at://' || new.did || '/community.lexicon.calendar.event/') = 1
BEGIN
  INSERT INTO list_changed VALUES (new.proof_of, true);
END;

CREATE TRIGGER proof_changed AFTER UPDATE OF cid ON records
WHEN old.cid IS NOT new.cid AND coalesce(old.proof_of, new.proof_of) IS NOT NULL
BEGIN
  INSERT INTO list_changed SELECT uri, true FROM (SELECT old.proof_of AS uri UNION SELECT new.proof_of)
  WHERE instr(uri, 'at://' || new.did || '/community.lexicon.calendar.event/') = 1;
END;

-- A round waits while its owner's proofs cannot be read.
CREATE TRIGGER owner_read AFTER UPDATE OF synced_rev ON accounts WHEN old.synced_rev = '' AND old.failures > 0
BEGIN
  INSERT INTO list_changed
  SELECT event_uri, false FROM admitting
  WHERE event_uri > 'at://' || new.did || '/' AND event_uri < 'at://' || new.did || '0';
END;

-- Likewise while a backfill, a repair or the copying of the vault is under way.
CREATE TRIGGER index_completed AFTER UPDATE OF ready, is_repairing, vault_cursor ON state
WHEN new.ready > old.ready OR new.is_repairing < old.is_repairing
  OR (new.vault_cursor IS NULL AND old.vault_cursor IS NOT NULL)
BEGIN
  INSERT INTO list_changed SELECT event_uri, false FROM admitting;
END;

-- A discreet answer has no revision. An anonymous one that goes leaves no trace.
CREATE TRIGGER answer_taken_back AFTER UPDATE OF value ON records
WHEN old.is_rsvp AND old.subject IS NOT NULL AND (old.rev <> '' OR old.value ->> 'visibility' = 'host')
  AND (new.subject IS NOT old.subject OR (new.rev = '' AND new.value ->> 'visibility' = 'anonymous'))
BEGIN
  INSERT INTO withdrawals SELECT event_uri, old.did FROM admitting WHERE event_uri = old.subject
  ON CONFLICT DO NOTHING;
  INSERT INTO list_changed SELECT event_uri, true FROM admitting WHERE event_uri = old.subject;
END;

CREATE TRIGGER answer_erased AFTER DELETE ON records
WHEN old.is_rsvp AND old.subject IS NOT NULL AND (old.rev <> '' OR old.value ->> 'visibility' = 'host')
BEGIN
  INSERT INTO withdrawals SELECT event_uri, old.did FROM admitting WHERE event_uri = old.subject
  ON CONFLICT DO NOTHING;
  INSERT INTO list_changed SELECT event_uri, true FROM admitting WHERE event_uri = old.subject;
END;

INSERT INTO stale (event_uri)
SELECT e.uri FROM events e JOIN records r ON r.uri = e.record_uri
WHERE NOT e.archived AND coalesce(r.value -> 'admission', r.value -> 'issuers', r.value -> 'hosts') IS NOT NULL
ORDER BY e.starts;
