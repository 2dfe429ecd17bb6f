import { rank } from '../../src/domain/discover/rank.ts'
import { readTags } from '../../src/domain/event/event.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { callerOf } from '../access/caller.ts'
import { favouriteTags, readCandidates } from '../catalog/candidates.ts'
import { findListedEvents } from '../catalog/views.ts'
import { cursorCodec } from './cursors.ts'
import { followsOf } from './follows.ts'
import { openMethod } from './method.ts'
import { pointParam } from './params.ts'

const MAX_RECOMMENDATIONS = 200

// Every RSVP moves the scores, so the cursor names the events already given instead of a place in the order.
const cursors = cursorCodec<number[]>('recommended', (ids) => ids.every(Number.isSafeInteger))

export const getRecommendations = openMethod(calendar.getRecommendations.main, async (c, params) => {
  const { db } = c.var
  const position = pointParam(params)
  const given = cursors.read(params.cursor) ?? []
  const did = await callerOf(c, calendar.getRecommendations.$lxm)
  const [follows, favourites] = did ? await Promise.all([followsOf(c, did), favouriteTags(db, did)]) : [[], []]
  const audience = { position, did, follows, tags: readTags([...(params.tag ?? []), ...favourites]) }

  const now = Date.now()
  const remaining = rank(await readCandidates(db, audience, now), audience, now)
    .filter(({ id }) => !given.includes(id))
    .slice(0, Math.max(0, MAX_RECOMMENDATIONS - given.length))
  const page = remaining.slice(0, params.limit)
  const ids = page.map(({ id }) => id)
  const views = await findListedEvents(db, ids)
  return {
    events: page.flatMap(({ id, ...why }) => {
      const event = views.get(id)
      return event ? { ...event, ...why } : []
    }),
    cursor: remaining.length > page.length ? cursors.write([...given, ...ids]) : undefined,
  }
})
