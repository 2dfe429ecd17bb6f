-- Search now folds more letters, joins the parts of a word and knows an event's town. Marking every event at once would
-- spend a day's write budget ahead of the stream, so they are swept a few at a time, and keep their old terms till then.

-- The events that have yet to be derived again, as a range of IDs for each era; see sweep.ts.
CREATE TABLE IF NOT EXISTS sweeps (archived INTEGER PRIMARY KEY, after_id INTEGER NOT NULL, last_id INTEGER NOT NULL);

REPLACE INTO sweeps SELECT value, 0, (SELECT max(id) FROM events) FROM json_each('[0, 1]')
WHERE EXISTS (SELECT 1 FROM events);
