import type { ChangesPage } from '../../src/atproto/api/index-api.ts'
import { toColumns } from '../../src/domain/event/card-columns.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { type FeedKey, readChanges, withoutRepeats } from '../catalog/feed.ts'
import { tupleCursors } from './cursors.ts'
import { sharedFor } from './edge-cache.ts'
import { openMethod } from './method.ts'

/** Whatever changes after a page was cached comes again further on, so only the last page has to be fresh. */
const FULL_PAGE_CACHING = sharedFor(300)

const cursors = tupleCursors<FeedKey>('feed', 'string', 'number', 'number')

export const getChanges = openMethod(calendar.getChanges.main, async (c, { cursor, limit, columns, hostsOnce }) => {
  const [after, now] = [cursors.read(cursor), Date.now()]
  const { next, reset, ...changes } = await readChanges(c.var.db, after, limit, now)
  if (hostsOnce && after && !reset) changes.people = await withoutRepeats(c.var.db, changes.people, after, now)
  if (changes.more) c.header('Cache-Control', FULL_PAGE_CACHING)
  const page: ChangesPage = { ...changes, reset: reset || undefined, cursor: cursors.write(next) }
  const hosts = hostsOnce ? page.people.map(({ did }) => did) : []
  return columns ? { ...page, cards: [], columns: toColumns(page.cards, hosts) } : page
})
