-- A ticket is a decision at its event's desk. Triggers make it, so that no path can void a ticket and not tell the door.

-- The operator's DENYLIST, copied here for those triggers.
CREATE TABLE operator_denylist (subject TEXT PRIMARY KEY) WITHOUT ROWID;

CREATE INDEX grants_by_ticket ON grants (ticket_id);

-- One valid ticket is enough, whatever became of a person's others. Inserting here brings their decision up to date.
CREATE VIEW ticket_changed AS SELECT subject, did FROM grants;

CREATE TRIGGER ticket_decided INSTEAD OF INSERT ON ticket_changed
WHEN instr(new.subject, '/community.lexicon.calendar.event/')
BEGIN
  INSERT INTO desks (desk) VALUES (new.subject) ON CONFLICT DO NOTHING;
  INSERT INTO desk_entries (desk, guest, kind, slot, at, heard_at, body)
  SELECT new.subject, new.did, 'decision', 'ticket', now,
    max(now, coalesce((SELECT max(heard_at) FROM desk_entries WHERE desk = new.subject), 0) + 1),
    json_object('basis', 'ticket', 'outcome', iif(
      EXISTS (
        SELECT 1 FROM grants g CROSS JOIN tickets t ON t.id = g.ticket_id
        WHERE g.subject = new.subject AND g.did = new.did AND t.did = new.did AND t.state = 'valid')
      AND NOT EXISTS (SELECT 1 FROM denylist WHERE subject = new.did)
      AND NOT EXISTS (SELECT 1 FROM operator_denylist WHERE subject = new.did),
      'confirmed', 'cancelled'))
  FROM (SELECT CAST(round((julianday('now') - 2440587.5) * 86400000) AS INTEGER) AS now) WHERE true
  ON CONFLICT DO UPDATE SET at = max(excluded.at, at + 1), heard_at = excluded.heard_at, body = excluded.body
  WHERE excluded.body ->> 'outcome' <> body ->> 'outcome';
  INSERT INTO rounds_due (event_uri) VALUES (new.subject) ON CONFLICT DO UPDATE SET turn = turn + 1;
END;

CREATE TRIGGER ticket_granted AFTER INSERT ON grants
BEGIN
  INSERT INTO ticket_changed VALUES (new.subject, new.did);
END;

CREATE TRIGGER granted_ticket_changed AFTER UPDATE OF state, did ON tickets
WHEN old.state <> new.state OR old.did IS NOT new.did
BEGIN
  INSERT INTO ticket_changed SELECT subject, did FROM grants WHERE ticket_id = new.id AND did IN (old.did, new.did);
END;

CREATE TRIGGER holder_denied AFTER INSERT ON denylist
BEGIN
  INSERT INTO ticket_changed SELECT DISTINCT subject, did FROM grants WHERE did = new.subject;
END;

CREATE TRIGGER holder_allowed AFTER DELETE ON denylist
BEGIN
  INSERT INTO ticket_changed SELECT DISTINCT subject, did FROM grants WHERE did = old.subject;
END;

CREATE TRIGGER holder_denied_by_operator AFTER INSERT ON operator_denylist
BEGIN
  INSERT INTO ticket_changed SELECT DISTINCT subject, did FROM grants WHERE did = new.subject;
END;

CREATE TRIGGER holder_allowed_by_operator AFTER DELETE ON operator_denylist
BEGIN
  INSERT INTO ticket_changed SELECT DISTINCT subject, did FROM grants WHERE did = old.subject;
END;

INSERT INTO ticket_changed SELECT subject, did FROM grants GROUP BY subject, did ORDER BY min(id);
