-- Any event's hosts can have tickets. `owner` is that event's canonical URI, or empty for the operator's own.

ALTER TABLE rules ADD COLUMN owner TEXT NOT NULL DEFAULT '';

ALTER TABLE codes ADD COLUMN owner TEXT NOT NULL DEFAULT '';

-- The events and badges that the code gives whatever the rules say, as JSON.
ALTER TABLE codes ADD COLUMN gives TEXT;

ALTER TABLE tickets ADD COLUMN owner TEXT NOT NULL DEFAULT '';

CREATE INDEX rules_by_owner ON rules (owner) WHERE owner <> '';

CREATE INDEX codes_by_owner ON codes (owner) WHERE owner <> '';

CREATE INDEX tickets_by_owner ON tickets (owner) WHERE owner <> '';

-- A seller's number or secret is unique only for one owner, so that nobody's import can reach another's ticket.
DROP INDEX tickets_by_tito_id;

DROP INDEX tickets_by_secret;

CREATE UNIQUE INDEX tickets_by_tito_id ON tickets (tito_id, owner) WHERE tito_id IS NOT NULL;

CREATE UNIQUE INDEX tickets_by_secret ON tickets (secret_hash, owner) WHERE secret_hash IS NOT NULL;

-- What an event's hosts have set. An event with no row has the defaults.
CREATE TABLE box_offices (
  id INTEGER PRIMARY KEY,
  owner TEXT NOT NULL UNIQUE,
  -- What any valid ticket earns, before the rules add to it.
  gives_place INTEGER NOT NULL DEFAULT 1,
  badge TEXT
);

-- The secrets that sign an event's webhooks. No action reads them back or exports them.
CREATE TABLE webhooks (
  owner TEXT NOT NULL,
  seller TEXT NOT NULL CHECK (seller IN ('stripe', 'tito')),
  secret TEXT NOT NULL,
  -- The last delivery that the secret fitted, and the last that it did not.
  heard_at INTEGER,
  refused_at INTEGER,
  is_live INTEGER,
  PRIMARY KEY (owner, seller)
) WITHOUT ROWID;

-- Who set out to buy what, at the price of the time. Stripe hands `reference` back with the payment.
CREATE TABLE orders (
  id INTEGER PRIMARY KEY,
  reference TEXT NOT NULL UNIQUE,
  owner TEXT NOT NULL,
  did TEXT NOT NULL,
  ticket_type TEXT NOT NULL,
  UNIQUE (owner, did, ticket_type)
);

-- A payment names its Payment Link by an ID, and a host by its address.
CREATE TABLE payment_links (
  owner TEXT NOT NULL,
  link_id TEXT NOT NULL,
  url TEXT NOT NULL,
  PRIMARY KEY (owner, link_id)
) WITHOUT ROWID;

-- All that Stripe has said of a payment. Each column only ever moves one way, so the order of its events is nothing.
CREATE TABLE payments (
  id INTEGER PRIMARY KEY,
  owner TEXT NOT NULL,
  key TEXT NOT NULL,
  -- Absent while only a refund or a dispute has arrived.
  ticket_id INTEGER REFERENCES tickets,
  -- In Stripe's smallest unit of the currency.
  amount INTEGER,
  currency TEXT,
  is_live INTEGER,
  outcome TEXT NOT NULL DEFAULT 'waiting',
  refunded INTEGER NOT NULL DEFAULT 0,
  is_refunded INTEGER NOT NULL DEFAULT 0,
  dispute TEXT NOT NULL DEFAULT 'none',
  -- How it differs from what was ordered.
  mismatch TEXT,
  is_accepted INTEGER NOT NULL DEFAULT 0,
  is_dismissed INTEGER NOT NULL DEFAULT 0,
  -- What it last made of its ticket. A host's own word on the ticket stands until this changes.
  ticket_state TEXT NOT NULL DEFAULT 'pending',
  UNIQUE (owner, key)
);

CREATE INDEX payments_by_ticket ON payments (ticket_id) WHERE ticket_id IS NOT NULL;
