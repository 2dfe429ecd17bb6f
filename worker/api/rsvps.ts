import { calendar } from '../../src/domain/generated/community.ts'
import { canonicalEventUri } from '../../src/domain/records/uris.ts'
import { type AnswerKey, answersByPerson, answersToEvent, comingAnswersOf } from '../catalog/answers.ts'
import { countDiscreet, countEvents } from '../catalog/discreet.ts'
import { tupleCursors } from './cursors.ts'
import { openMethod } from './method.ts'
import { eventUriParam } from './params.ts'

const guestCursors = tupleCursors<AnswerKey>('guests', 'string')
const answerCursors = tupleCursors<AnswerKey>('answers', 'string')
const peopleCursors = tupleCursors<AnswerKey>('people', 'string')

export const getEventRsvps = openMethod(calendar.getEventRSVPs.main, async (c, { eventUri, status, limit, cursor }) => {
  const page = { limit, after: guestCursors.read(cursor) }
  const uri = await eventUriParam(c, 'eventUri', eventUri)
  if (!uri) return { rsvps: [] }
  const [{ items, next }, discreet] = await Promise.all([
    answersToEvent(c.var.db, uri, { status }, page),
    cursor ? undefined : countDiscreet(c.var.db, uri),
  ])
  return { rsvps: items, cursor: next && guestCursors.write(next), discreet }
})

export const getRsvpCounts = openMethod(calendar.getRSVPCounts.main, async (c, { eventUri }) => {
  // It is asked because something has just changed.
  c.header('Cache-Control', 'no-store')
  return { events: await countEvents(c.var.db, eventUri.map(canonicalEventUri)) }
})

export const getUserRsvps = openMethod(calendar.getUserRSVPs.main, async (c, { did, status, limit, cursor }) => {
  const { items, next } = await answersByPerson(c.var.db, did, status, { limit, after: answerCursors.read(cursor) })
  return { rsvps: items, cursor: next && answerCursors.write(next) }
})

export const getPeopleRsvps = openMethod(calendar.getPeopleRSVPs.main, async (c, { did, limit, cursor }) => {
  const { items, next } = await comingAnswersOf(c.var.db, did, Date.now(), { limit, after: peopleCursors.read(cursor) })
  return { rsvps: items, cursor: next && peopleCursors.write(next) }
})
