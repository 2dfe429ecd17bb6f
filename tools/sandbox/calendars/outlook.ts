// Stands in for Microsoft Graph's calendars and Microsoft's sign-in, as far as Muster uses them.
import { createHash, randomUUID } from 'node:crypto'
import type { Calendar as GraphCalendar, DateTimeTimeZone, Event } from '@microsoft/microsoft-graph-types'
import express, { type Request, type RequestHandler, Router } from 'express'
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

export type OutlookEvent = Event

const SCOPE = 'Calendars.ReadWrite'
const REFRESH = 'refresh'
const LONGEST_PERIOD = 1825 * DAY

const instantOf = (time: DateTimeTimeZone | null | undefined) => Date.parse(`${time?.dateTime}Z`)

function shown(kept: Kept<Event>, request: Request): Event & { '@odata.etag': string } {
  const { singleValueExtendedProperties: properties, body, ...event } = kept.event
  const padded = (time: Event['start']) => ({ dateTime: `${time?.dateTime?.slice(0, 19)}.0000000`, timeZone: 'UTC' })
  const asked = properties?.filter(
    ({ id }) => request.method === 'GET' && textIn(request.query.$expand).includes(`id eq '${id}'`),
  )
  // A body is kept as HTML, so even as text it does not come back quite as it was written.
  const text = `${body?.content?.replace(/https?:\S+/g, '$&<$&>').replaceAll('\n', '\r\n') ?? ''}\r\n`
  const isText = request.get('prefer')?.includes('outlook.body-content-type="text"')
  return {
    ...event,
    '@odata.etag': etagOf(kept),
    start: padded(event.start),
    end: padded(event.end),
    ...(event.type !== 'occurrence' && {
      body: isText
        ? { contentType: 'text', content: text }
        : { contentType: 'html', content: `<html><body>${text}</body></html>` },
    }),
    ...(asked?.length && { singleValueExtendedProperties: asked }),
  }
}

function save(calendar: Calendar<Event>, event: Event): Kept<Event> {
  const [start = 0, end = 0] = [event.start, event.end].map(instantOf)
  const isOffMidnight = event.isAllDay && (start % DAY !== 0 || end % DAY !== 0)
  if (!(end >= start) || isOffMidnight || (event.subject?.length ?? 0) > 255)
    throw new Refusal(400, 'ErrorInvalidRequest')
  const id = event.id ?? `${randomUUID()}=`
  return calendar.put(id, {
    type: 'singleInstance',
    iCalUId: randomUUID(),
    createdDateTime: writeInstant(Date.now()),
    ...event,
    id,
  })
}

function delta(caller: Caller<Event>, request: Request): object {
  const { account } = caller
  const calendar = calendarOf(caller, request)
  const { $skiptoken, $deltatoken, startDateTime, endDateTime } = request.query
  const token = textIn($skiptoken ?? $deltatoken)
  const position = token
    ? readPosition(token)
    : {
        era: account.era,
        after: 0,
        from: Date.parse(textIn(startDateTime)),
        to: Date.parse(textIn(endDateTime)),
        isFirst: true,
      }
  if ('$select' in request.query || '$expand' in request.query || !(position.to - position.from <= LONGEST_PERIOD))
    throw new Refusal(400, 'ErrorInvalidUrlQuery')
  if (position.era !== account.era) throw new Refusal(410, 'syncStateNotFound')
  const isWithin = ({ start, end, type }: Event) =>
    type === 'seriesMaster' || (instantOf(end) > position.from && instantOf(start) < position.to)
  const { page, isLast, next } = pageOf(calendar, position, account.pageSize, isWithin)
  // What has left the period is "removed" too, and a change may be told twice.
  const told = page.map((kept) =>
    kept.deleted || !isWithin(kept.event)
      ? { id: kept.event.id, '@removed': { reason: 'deleted' } }
      : shown(kept, request),
  )
  const link = `http://${request.get('host')}${request.baseUrl}${request.path}`
  return {
    value: [...told, ...told.slice(-1)],
    ...(isLast
      ? { '@odata.deltaLink': `${link}?$deltatoken=${next}` }
      : { '@odata.nextLink': `${link}?$skiptoken=${next}` }),
  }
}

function keptIn(calendar: Calendar<Event>, request: Request): Kept<Event> {
  const kept = calendar.events.get(request.params.event ?? '')
  if (!kept || kept.deleted) throw new Refusal(404, 'ErrorItemNotFound')
  checkEtag(request, kept)
  return kept
}

const EVENTS = '/me/calendars/:calendar/events'

const METHODS: [
  'get' | 'post' | 'patch' | 'delete',
  string,
  (caller: Caller<Event>, request: Request) => object | undefined,
][] = [
  [
    'get',
    '/me/calendars',
    ({ account: { calendars, address } }) => ({
      value: calendars.map(
        ({ id, name, isMain }): GraphCalendar => ({
          id,
          name,
          isDefaultCalendar: isMain,
          canShare: true,
          owner: { address },
        }),
      ),
    }),
  ],
  [
    'post',
    '/me/calendars',
    ({ account: { calendars } }, request): GraphCalendar => {
      const { name }: GraphCalendar = request.body
      if (calendars.some((calendar) => calendar.name === name)) throw new Refusal(409, 'ErrorFolderExists')
      const calendar = new Calendar<Event>(name ?? '')
      calendars.push(calendar)
      return { id: calendar.id, name }
    },
  ],
  [
    'delete',
    '/me/calendars/:calendar',
    (caller, request) =>
      void caller.account.calendars.splice(caller.account.calendars.indexOf(calendarOf(caller, request)), 1),
  ],
  ['get', '/me/calendars/:calendar/calendarView/delta', delta],
  [
    'post',
    EVENTS,
    (caller, request) => {
      const calendar = calendarOf(caller, request)
      const event: Event = request.body
      const made = calendar
        .changedAfter(0)
        .find((kept) => event.transactionId && kept.event.transactionId === event.transactionId)
      return shown(made ?? save(calendar, event), request)
    },
  ],
  ['get', `${EVENTS}/:event`, (caller, request) => shown(keptIn(calendarOf(caller, request), request), request)],
  [
    'patch',
    `${EVENTS}/:event`,
    (caller, request) => {
      const calendar = calendarOf(caller, request)
      const change: Event = request.body
      return shown(save(calendar, { ...keptIn(calendar, request).event, ...change }), request)
    },
  ],
  [
    'delete',
    `${EVENTS}/:event`,
    (caller, request) => {
      const calendar = calendarOf(caller, request)
      const { event } = keptIn(calendar, request)
      return void calendar.put(event.id ?? '', event, true)
    },
  ],
]

function checked(caller: Caller<Event>, request: Request): Caller<Event> {
  if (!caller.scopes.includes(SCOPE)) throw new Refusal(403, 'ErrorAccessDenied')
  // The real service would go on, with IDs that change when an event is moved.
  if (!request.get('prefer')?.includes('IdType="ImmutableId"')) throw new Refusal(400, 'ErrorMutableIds')
  return caller
}

type Grant = { address: string; challenge?: string; redirectUri?: string }

/** A refresh token ends a day after the sign-in, however often it is renewed. */
function redeem(service: Service<Event>, codes: Map<string, Grant>): RequestHandler {
  return (request, response) => {
    const {
      code = '',
      code_verifier = '',
      redirect_uri,
      refresh_token = '',
    }: Partial<Record<string, string>> = request.body
    const grant = codes.get(code)
    codes.delete(code)
    const isProven =
      grant?.challenge === createHash('sha256').update(code_verifier).digest('base64url') &&
      grant.redirectUri === redirect_uri
    const renewing = service.holderOf(refresh_token)
    const account = isProven
      ? service.account(grant.address)
      : renewing?.scopes.includes(REFRESH)
        ? renewing.account
        : undefined
    if (!account || !request.get('origin')) return void response.status(400).json({ error: 'invalid_grant' })
    const endsAt = account.tokens.get(refresh_token)?.expiresAt ?? Date.now() + DAY
    response.json({
      token_type: 'Bearer',
      expires_in: 3599,
      access_token: account.issue([SCOPE]),
      refresh_token: account.issue([REFRESH], endsAt - Date.now()),
    })
  }
}

export function outlookStandIn() {
  const service = new Service<Event>((calendar) => {
    const at = (hours: number) => ({
      dateTime: writeInstant(Math.ceil(Date.now() / DAY) * DAY + hours * HOUR).slice(0, 19),
      timeZone: 'UTC',
    })
    save(calendar, { subject: 'Team lunch (demo)', start: at(41), end: at(42) })
    const onlineMeeting = { joinUrl: 'https://call.example.org/j/1?pwd=demo' }
    save(calendar, {
      subject: 'Members’ call (demo)',
      location: { displayName: 'Microsoft Teams Meeting' },
      onlineMeeting,
      start: at(119),
      end: at(120),
    })
  })
  const codes = new Map<string, Grant>()
  const router = Router().use(express.json(), express.urlencoded({ extended: false }))
  router.all(
    '/oauth/authorize',
    consent('Outlook', 'code', (address, { code_challenge: challenge, redirect_uri: redirectUri }) => {
      const code = randomUUID()
      codes.set(code, { address, challenge, redirectUri })
      return { code }
    }),
  )
  router.post('/oauth/token', redeem(service, codes))
  const worded = ({ message }: Refusal) => ({ error: { code: message, message } })
  for (const [verb, path, method] of METHODS)
    router[verb](`/api${path}`, (request, response) =>
      service.answer(request, response, (caller) => method(checked(caller, request), request), worded),
    )
  return { service, router }
}
