// Stands in for the Google Calendar API, as far as Muster uses it. A series is kept as its separate dates.
import { randomUUID } from 'node:crypto'
import type { calendar_v3 } from '@googleapis/calendar'
import express, { type Request, Router } from 'express'
import { DAY, HOUR, writeInstant } from '../../../src/lib/time/instants.ts'
import { consent } from './pages.ts'
import {
  Calendar,
  calendarOf,
  type Caller,
  checkEtag,
  etagOf,
  type Kept,
  pageOf,
  readPosition,
  Refusal,
  Service,
  textIn,
} from './service.ts'

export type GoogleEvent = calendar_v3.Schema$Event

const SCOPE = 'https://www.googleapis.com/auth/calendar'
const NOT_WITH_SYNC_TOKEN = ['timeMin', 'timeMax', 'updatedMin', 'q', 'orderBy', 'iCalUID', 'privateExtendedProperty']

const instantOf = (time: calendar_v3.Schema$EventDateTime | undefined) => Date.parse(time?.dateTime ?? time?.date ?? '')

function need({ scopes }: Caller<GoogleEvent>, ...anyOf: (string | false)[]): void {
  if (!scopes.some((scope) => scope === SCOPE || anyOf.includes(scope.replace(`${SCOPE}.`, ''))))
    throw new Refusal(403, 'insufficientPermissions')
}

function opened(caller: Caller<GoogleEvent>, request: Request): Calendar<GoogleEvent> {
  const calendar = calendarOf(caller, request)
  need(caller, calendar.isByApp && 'app.created', request.method === 'GET' && 'events.readonly')
  return calendar
}

/** Of a deleted event, only the ID can be relied on. */
const shown = (kept: Kept<GoogleEvent>): GoogleEvent =>
  kept.deleted ? { id: kept.event.id, etag: etagOf(kept), status: 'cancelled' } : { ...kept.event, etag: etagOf(kept) }

function save(calendar: Calendar<GoogleEvent>, event: GoogleEvent): GoogleEvent {
  const { start, end, id } = event
  if ([start, end].some((time) => !time?.date === !time?.dateTime) || !start?.date !== !end?.date)
    throw new Refusal(400, 'invalid')
  if (!(instantOf(end) >= instantOf(start))) throw new Refusal(400, 'timeRangeEmpty')
  if (Object.values(event.extendedProperties?.private ?? {}).some(({ length }) => length > 1024))
    throw new Refusal(400, 'invalid')
  const whole = {
    status: 'confirmed',
    iCalUID: `${id}@google.com`,
    created: writeInstant(Date.now()),
    ...event,
    description: event.description?.slice(0, 8192),
  }
  return shown(calendar.put(id ?? '', whole, event.status === 'cancelled'))
}

function listEvents(caller: Caller<GoogleEvent>, request: Request): calendar_v3.Schema$Events {
  const { account } = caller
  const { syncToken, pageToken, timeMin, timeMax } = request.query
  if (syncToken && NOT_WITH_SYNC_TOKEN.some((name) => name in request.query)) throw new Refusal(400, 'invalid')
  const token = textIn(pageToken ?? syncToken)
  const position = token
    ? readPosition(token)
    : {
        era: account.era,
        after: 0,
        from: Date.parse(textIn(timeMin)) || 0,
        to: Date.parse(textIn(timeMax)) || 8e15,
        isFirst: true,
      }
  if (position.era !== account.era) throw new Refusal(410, 'fullSyncRequired')
  const isWithin = ({ start, end }: GoogleEvent) => instantOf(end) > position.from && instantOf(start) < position.to
  const { page, isLast, next } = pageOf(opened(caller, request), position, account.pageSize, isWithin)
  return {
    kind: 'calendar#events',
    items: page.map(shown),
    ...(isLast ? { nextSyncToken: next } : { nextPageToken: next }),
  }
}

function keptIn(calendar: Calendar<GoogleEvent>, request: Request): Kept<GoogleEvent> {
  const kept = calendar.events.get(request.params.event ?? '')
  if (!kept) throw new Refusal(404, 'notFound')
  checkEtag(request, kept)
  return kept
}

const METHODS: [
  'get' | 'post' | 'patch' | 'delete',
  string,
  (caller: Caller<GoogleEvent>, request: Request) => object | undefined,
][] = [
  [
    'get',
    '/users/me/calendarList',
    (caller): calendar_v3.Schema$CalendarList => {
      need(caller, 'calendarlist.readonly')
      return {
        items: caller.account.calendars.map(({ id, name, description, isMain }) => ({
          id,
          summary: name,
          description,
          accessRole: 'owner',
          primary: isMain || undefined,
        })),
      }
    },
  ],
  [
    'post',
    '/calendars',
    (caller, request): calendar_v3.Schema$Calendar => {
      need(caller, 'app.created')
      const { summary, description }: calendar_v3.Schema$Calendar = request.body
      const calendar = Object.assign(new Calendar<GoogleEvent>(summary ?? '', `${randomUUID()}@group.calendar.test`), {
        description,
        isByApp: true,
      })
      caller.account.calendars.push(calendar)
      return { id: calendar.id, summary, description }
    },
  ],
  [
    'delete',
    '/calendars/:calendar',
    (caller, request) =>
      void caller.account.calendars.splice(caller.account.calendars.indexOf(opened(caller, request)), 1),
  ],
  ['get', '/calendars/:calendar/events', listEvents],
  [
    'post',
    '/calendars/:calendar/events',
    (caller, request) => {
      const calendar = opened(caller, request)
      const event: GoogleEvent = request.body
      const id = event.id ?? randomUUID().replaceAll('-', '')
      if (!/^[a-v\d]{5,1024}$/.test(id)) throw new Refusal(400, 'invalid')
      if (calendar.events.has(id)) throw new Refusal(409, 'duplicate')
      return save(calendar, { ...event, id })
    },
  ],
  ['get', '/calendars/:calendar/events/:event', (caller, request) => shown(keptIn(opened(caller, request), request))],
  [
    'patch',
    '/calendars/:calendar/events/:event',
    (caller, request) => {
      const calendar = opened(caller, request)
      const { event, deleted } = keptIn(calendar, request)
      const change: GoogleEvent = request.body
      const times = { start: { ...event.start, ...change.start }, end: { ...event.end, ...change.end } }
      return save(calendar, { ...event, ...(deleted && { status: 'cancelled' }), ...change, ...times, id: event.id })
    },
  ],
  [
    'delete',
    '/calendars/:calendar/events/:event',
    (caller, request) => {
      const calendar = opened(caller, request)
      const { event, deleted } = keptIn(calendar, request)
      if (deleted) throw new Refusal(410, 'deleted')
      return void calendar.put(event.id ?? '', event, true)
    },
  ],
]

function worded({ status, message }: Refusal) {
  const domain = message === 'rateLimitExceeded' ? 'usageLimits' : 'global'
  return { error: { code: status, message, errors: [{ domain, reason: message }] } }
}

export function googleStandIn() {
  const service = new Service<GoogleEvent>((calendar) => {
    const at = (hours: number) => ({ dateTime: writeInstant(Math.ceil(Date.now() / DAY) * DAY + hours * HOUR) })
    save(calendar, { id: 'demo1', summary: 'Dentist (demo)', start: at(15), end: at(16), visibility: 'private' })
    save(calendar, {
      id: 'demo2',
      summary: 'Book club (demo)',
      location: 'Library, Montréal, Canada',
      start: at(71),
      end: at(73),
    })
  })
  const router = Router().use(express.json(), express.urlencoded({ extended: false }))
  router.all(
    '/oauth/auth',
    consent('Google Calendar', 'token', (address, { scope = '' }) => {
      return {
        access_token: service.account(address).issue(scope.split(' ')),
        token_type: 'Bearer',
        expires_in: '3599',
        scope,
      }
    }),
  )
  for (const [verb, path, method] of METHODS)
    router[verb](`/api${path}`, (request, response) =>
      service.answer(request, response, (caller) => method(caller, request), worded),
    )
  return { service, router }
}
