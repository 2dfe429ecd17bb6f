import sql from 'sql-template-tag'
import { listRecordsPage } from '../../src/atproto/repo/repo.ts'
import { SEALED_EVENT } from '../../src/domain/records/nsids.ts'
import { openRecord } from '../../src/domain/sealed/envelope.ts'
import { upstreamFailure } from '../api/errors.ts'
import { type Context, identityOf } from '../context.ts'

/** Of a hundred events, the newest first. */
const MAX_PAGES = 20

interface LeftKey {
  id: number
  key: string
  awaitedUntil: number
}

/** Those of the keys that open one of the host's events for followers, and whether all the events were seen. */
async function tryOnEvents(c: Context, host: string, keys: string[]) {
  const pds = c.var.network.service((await identityOf(c, host)).pds)
  const opening = new Set<string>()
  let cursor: string | undefined
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const page = await listRecordsPage(pds, host, SEALED_EVENT, cursor)
    for (const { uri, value } of page.records.filter((record) => record.value.audience === 'followers')) {
      // The dates of a series come together and share a key, so the last that fitted is tried first.
      const opened = await openRecord(uri, value, [...new Set([...[...opening].toReversed(), ...keys])])
      if (opened) opening.add(opened.key)
    }
    cursor = page.cursor
    if (!cursor || opening.size === keys.length) return { opening, isWhole: true }
  }
  return { opening, isWhole: false }
}

/**
 * The host's keys that open an event in their repository now. The others are dropped: they would open copies of
 * deleted events, and of versions that were never meant for today's followers.
 */
export async function keysInUse(c: Context, host: string): Promise<string[]> {
  const vault = c.var.ledger
  const left = await vault.all<LeftKey>(
    sql`SELECT id, key, awaited_until AS awaitedUntil FROM follower_keys WHERE did = ${host} ORDER BY id DESC`,
  )
  if (!left.length) return []
  const { opening, isWhole } = await tryOnEvents(
    c,
    host,
    left.map(({ key }) => key),
  ).catch((error: unknown) => {
    throw upstreamFailure('The host’s events could not be read', error)
  })
  const arrived = left.filter(({ key, awaitedUntil }) => opening.has(key) && awaitedUntil)
  const spent = left.filter(({ key, awaitedUntil }) => isWhole && !opening.has(key) && awaitedUntil < Date.now())
  // A key that has been left again meanwhile has a new time, and so is not touched.
  const rowsOf = (keys: LeftKey[]) =>
    sql`(id, awaited_until) IN (SELECT value ->> 'id', value ->> 'awaitedUntil' FROM json_each(${JSON.stringify(
      keys.map(({ id, awaitedUntil }) => ({ id, awaitedUntil })),
    )}))`
  if (arrived.length + spent.length > 0) {
    await vault.batch([
      sql`UPDATE follower_keys SET awaited_until = 0 WHERE ${rowsOf(arrived)}`,
      sql`DELETE FROM follower_keys WHERE ${rowsOf(spent)}`,
    ])
  }
  return left.flatMap(({ key }) => (opening.has(key) ? key : []))
}
