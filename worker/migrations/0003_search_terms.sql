-- FTS5 reads every row of a prefix that it has no index for, which made common words slow. Prefixes of up to nine
-- letters are now indexed, after the two characters that say where a term is from; see search-terms.ts.

DROP TABLE search;

CREATE VIRTUAL TABLE search USING fts5 (
  terms,
  content = '', contentless_delete = 1, tokenize = 'ascii', detail = none, prefix = '3 4 5 6 7 8 9 10 11'
);

INSERT INTO stale (event_uri) SELECT uri FROM events WHERE listed;
