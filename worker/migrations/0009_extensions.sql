-- `statusLabel` and `allDay` are now read against the rest of the record, so the events that have either are derived again.
INSERT INTO stale (event_uri)
SELECT e.uri FROM events e JOIN records r ON r.uri = e.record_uri
WHERE r.value ->> 'statusLabel' IS NOT NULL OR r.value ->> 'allDay' IS NOT NULL
ORDER BY e.archived, e.starts;
