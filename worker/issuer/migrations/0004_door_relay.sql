-- The encrypted logs by which doors share check-ins. No row names an event or a person.

CREATE TABLE door_pages (
  address TEXT NOT NULL,
  -- When it came, or just after the page before. So it still rises once a log's older pages have expired.
  seq INTEGER NOT NULL,
  data TEXT NOT NULL,
  PRIMARY KEY (address, seq)
) WITHOUT ROWID;

-- What the relay took on each day since 1970, in UTC.
CREATE TABLE door_days (day INTEGER PRIMARY KEY, pages INTEGER NOT NULL, bytes INTEGER NOT NULL);
