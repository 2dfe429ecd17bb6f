-- Each event's decisions and replies. No admin action reads or exports them.

CREATE TABLE desks (
  -- The event's canonical URI, or "sealed:" and a hash.
  desk TEXT PRIMARY KEY,
  -- Changes when entries are erased, which no cursor could otherwise tell.
  epoch TEXT NOT NULL DEFAULT (lower(hex(randomblob(6)))),
  -- A sealed event's co-hosts, as JSON.
  staff TEXT,
  -- When to ask whether it can be dropped.
  review_at INTEGER NOT NULL DEFAULT ((CAST(strftime('%s', 'now') AS INTEGER) + 90 * 86400) * 1000)
) WITHOUT ROWID;

CREATE INDEX desks_by_review ON desks (review_at);

CREATE TABLE desk_entries (
  desk TEXT NOT NULL,
  guest TEXT NOT NULL,
  kind TEXT NOT NULL,
  -- Tells apart the decisions on one guest.
  slot TEXT NOT NULL,
  at INTEGER NOT NULL,
  -- Unique and rising within a desk, so it is also the cursor.
  heard_at INTEGER NOT NULL,
  -- Ciphertext, or as JSON what the other columns do not say.
  body TEXT NOT NULL,
  PRIMARY KEY (desk, guest, kind, slot)
) WITHOUT ROWID;

CREATE INDEX desk_entries_in_order ON desk_entries (desk, heard_at);

CREATE INDEX replies_by_guest ON desk_entries (guest) WHERE kind = 'reply';

-- The RSVPs that the issuer has signed for confirmed guests. Signing again would give other bytes.
CREATE TABLE desk_signatures (
  desk TEXT NOT NULL,
  guest TEXT NOT NULL,
  signing_key TEXT NOT NULL,
  record TEXT NOT NULL,
  PRIMARY KEY (desk, guest)
) WITHOUT ROWID;

-- The events whose desks have changed since their last round. `turn` rises with each change.
CREATE TABLE rounds_due (event_uri TEXT PRIMARY KEY, turn INTEGER NOT NULL DEFAULT 0) WITHOUT ROWID;
