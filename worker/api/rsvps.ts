import { calendar } from '../../src/core/generated/community.ts'
import { canonicalEventUri } from '../../src/core/records/uris.ts'
import { type AnswerKey, answersByPerson, answersToEvent, comingAnswersOf } from '../catalog/answers.ts'
import { countDiscreet, countEvents } from '../catalog/discreet.ts'
import type { Context } from '../context.ts'
import { tupleCursors } from './cursors.ts'
import { eventUriParam, paramsOf } from './params.ts'

const guestCursors = tupleCursors<AnswerKey>('guests', 'string')
const answerCursors = tupleCursors<AnswerKey>('answers', 'string')
const peopleCursors = tupleCursors<AnswerKey>('people', 'string')

export async function getEventRsvps(c: Context): Promise<Response> {
  const { eventUri, status, limit, cursor } = paramsOf(c, calendar.getEventRSVPs)
  const page = { limit, after: guestCursors.read(cursor) }
  const uri = await eventUriParam(c, 'eventUri', eventUri)
  if (!uri) return c.json({ rsvps: [] })
  const [{ items, next }, discreet] = await Promise.all([
    answersToEvent(c.var.db, uri, { status }, page),
    cursor ? undefined : countDiscreet(c.var.db, uri),
  ])
  return c.json({ rsvps: items, cursor: next && guestCursors.write(next), discreet })
}

export async function getRsvpCounts(c: Context): Promise<Response> {
  const { eventUri } = paramsOf(c, calendar.getRSVPCounts)
  // It is asked because something has just changed.
  c.header('Cache-Control', 'no-store')
  return c.json({ events: await countEvents(c.var.db, eventUri.map(canonicalEventUri)) })
}

export async function getUserRsvps(c: Context): Promise<Response> {
  const { did, status, limit, cursor } = paramsOf(c, calendar.getUserRSVPs)
  const { items, next } = await answersByPerson(c.var.db, did, status, { limit, after: answerCursors.read(cursor) })
  return c.json({ rsvps: items, cursor: next && answerCursors.write(next) })
}

export async function getPeopleRsvps(c: Context): Promise<Response> {
  const { did, limit, cursor } = paramsOf(c, calendar.getPeopleRSVPs)
  const { items, next } = await comingAnswersOf(c.var.db, did, Date.now(), { limit, after: peopleCursors.read(cursor) })
  return c.json({ rsvps: items, cursor: next && peopleCursors.write(next) })
}
