// The least that a Worker could do to answer with some events: one statement that reads them by key, sent as it comes.
// It finds nothing, checks nothing and sets no header.

const ROWS = `
  SELECT r.uri, r.cid, r.rev, r.value, r.indexed_at, r.did, a.handle, a.profile, e.going, e.interested, e.notgoing
  FROM events e JOIN records r ON r.uri = e.record_uri LEFT JOIN accounts a ON a.did = r.did`

const STATEMENTS = new Map([
  ['event', `${ROWS} WHERE e.uri = ?`],
  ['list', `${ROWS} WHERE e.id IN (SELECT value FROM json_each(?))`],
  // Not timed: it tells the benchmark which rows to ask `list` for.
  ['ids', 'SELECT id FROM events WHERE uri IN (SELECT value FROM json_each(?))'],
])

export async function serveBaseline(d1: D1Database, name: string, key: string | null): Promise<Response> {
  const statement = STATEMENTS.get(name)
  if (!statement) return new Response(`There is no baseline "${name}"`, { status: 404 })
  return Response.json((await d1.prepare(statement).bind(key).all()).results)
}
