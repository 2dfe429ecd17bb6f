-- Who has invited whom. Only those two are ever told.
CREATE TABLE invitations (
  invitee TEXT NOT NULL,
  event_uri TEXT NOT NULL,
  inviter TEXT NOT NULL,
  created_at INTEGER NOT NULL,
  -- `dismissed` is the invitee's word, and outlasts being invited again. A `withdrawn` one still counts against its day.
  state TEXT NOT NULL DEFAULT 'open',
  PRIMARY KEY (invitee, event_uri, inviter)
) WITHOUT ROWID;

CREATE INDEX invitations_by_inviter ON invitations (inviter, created_at);
