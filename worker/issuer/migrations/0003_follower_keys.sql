-- A key is left just before the event that it opens is written. Until this time it is kept even if it opens nothing.
ALTER TABLE follower_keys ADD COLUMN awaited_until INTEGER NOT NULL DEFAULT 0;
