import type { Calendar, DateTimeTimeZone, Event as GraphEvent } from '@microsoft/microsoft-graph-types'
import pLimit from 'p-limit'
import { type CopyDraft, type FoundCopy, readStamp } from '../../domain/connection/copies.ts'
import type { Occurrence } from '../../domain/ical/occurrence.ts'
import { zoneOfWindowsName } from '../../domain/place/locate.ts'
import { compact, textOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { safeLink } from '../../lib/text/links.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { readZone } from '../../lib/time/zones.ts'
import { CALENDAR_NAME, type CalendarApi, type Changes, type Since } from './calendar-api.ts'
import { type Call, call, type Line, MAX_PAGES, ProviderError, unlessStatus } from './requests.ts'

type Event = GraphEvent & { '@odata.etag'?: string; '@removed'?: { reason: string } }

interface Page<Item> {
  value?: Item[]
  '@odata.nextLink'?: string
  '@odata.deltaLink'?: string
}

/** The extended property that holds a copy's stamp. Copies are found by it, so it cannot change. */
const STAMP = 'String {6f1c5a52-7d0e-4b8a-9c3f-2e4d8b71a9c6} Name muster'
const WITH_STAMP = { $expand: `singleValueExtendedProperties($filter=id eq '${STAMP}')` }
const PREFER = 'IdType="ImmutableId", outlook.timezone="UTC", outlook.body-content-type="text", odata.maxpagesize=200'
/** What Microsoft allows an app in one mailbox. */
const AT_ONCE = 4
const MAX_DESCRIPTION = 100_000

const graph = <Answer>(line: Line, path: string, options: Call = {}) =>
  call<Answer>(line, path, { ...options, headers: { ...options.headers, prefer: PREFER } })

const calendarPath = (id: string) => `/me/calendars/${encodeURIComponent(id)}`
const eventPath = (calendarId: string, id: string) => `${calendarPath(calendarId)}/events/${encodeURIComponent(id)}`

/** Times have no offset, and are in UTC because that is what is asked for. */
const instantOf = (time: DateTimeTimeZone | null | undefined) => readInstant(`${time?.dateTime?.slice(0, 19)}Z`)

/** Outlook's text for a link is its words and then its address, even where those are the same. */
const bodyOf = ({ body }: Event) =>
  body?.content?.replace(/(?<!\S)(\S{1,2000}?)<(?:mailto:|tel:|https?:\/\/)?\1\/?>/g, '$1') ?? ''

function timesOf({ start, end, isAllDay, originalStartTimeZone }: Event) {
  const startsAt = instantOf(start)
  const timezone = isAllDay
    ? undefined
    : (zoneOfWindowsName(originalStartTimeZone ?? '') ?? readZone(originalStartTimeZone))
  return startsAt === undefined
    ? undefined
    : { startsAt, endsAt: instantOf(end) ?? startsAt, allDay: !!isAllDay, timezone }
}

function entryOf(event: Event): Occurrence | undefined {
  const times = timesOf(event)
  if (!times || event.responseStatus?.response === 'declined') return undefined
  const { latitude: lat, longitude: lon } = event.location?.coordinates ?? {}
  const seriesId = textOf(event.seriesMasterId)
  const original = writeInstant(readInstant(event.originalStart) ?? times.startsAt)
  return compact({
    ...times,
    // Each date of a series has an `iCalUId` of its own.
    uid: seriesId ?? textOf(event.iCalUId ?? event.id),
    recurrenceId: seriesId && original.slice(0, times.allDay ? 10 : undefined),
    sequence: 0,
    name: textOf(event.subject),
    description: textOf(bodyOf(event), MAX_DESCRIPTION),
    location: textOf(event.location?.displayName),
    point: lat && lon ? { lat, lon } : undefined,
    conference: safeLink(event.onlineMeeting?.joinUrl ?? event.onlineMeetingUrl),
    cancelled: !!event.isCancelled,
    private: (event.sensitivity ?? 'normal') !== 'normal',
    remote: compact({
      id: event.id ?? '',
      seriesId,
      isBusy: event.showAs !== 'free' && event.showAs !== 'workingElsewhere',
    }),
  })
}

function foundIn(event: Event): FoundCopy | undefined {
  const times = timesOf(event)
  if (!event.id || !times) return undefined
  const stamp = event.singleValueExtendedProperties?.find(({ id }) => id?.toLowerCase() === STAMP.toLowerCase())
  const content = {
    ...times,
    name: event.subject ?? '',
    location: event.location?.displayName ?? '',
    description: bodyOf(event),
  }
  return {
    id: event.id,
    etag: event['@odata.etag'] ?? '',
    createdAt: readInstant(event.createdDateTime),
    stamp: readStamp(stamp?.value),
    content,
  }
}

function eventOf({ name, startsAt, endsAt, allDay, location, description, isFree, stamp }: CopyDraft): Event {
  const time = (instant: number) => ({ dateTime: writeInstant(instant).slice(0, 19), timeZone: 'UTC' })
  return {
    subject: name,
    start: time(startsAt),
    end: time(endsAt),
    isAllDay: allDay,
    location: { displayName: location },
    body: { contentType: 'text', content: description },
    showAs: isFree ? 'free' : 'busy',
    sensitivity: stamp.sealed ? 'private' : 'normal',
    singleValueExtendedProperties: [{ id: STAMP, value: JSON.stringify(stamp) }],
  }
}

async function allPages<Item>(line: Line, path: string, query?: Call['query']) {
  const items: Item[] = []
  let page = await graph<Page<Item>>(line, path, { query })
  for (let count = 0; count < MAX_PAGES; count++) {
    items.push(...(page.value ?? []))
    const next = page['@odata.nextLink']
    if (!next) return { items, cursor: page['@odata.deltaLink'] }
    page = await graph(line, next)
  }
  throw new ProviderError(0, { code: 'TooManyPages' })
}

const hasLapsed = (error: unknown) =>
  error instanceof ProviderError && (error.status === 410 || /^syncStateNotFound$/i.test(error.code ?? ''))

/** A change may be told more than once, and the last telling stands. */
async function deltaOf(line: Line, { calendarId, cursor, period }: Since): Promise<Changes<Event>> {
  const window = { startDateTime: writeInstant(period.from), endDateTime: writeInstant(period.to) }
  try {
    const read = await (cursor
      ? allPages<Event>(line, cursor)
      : allPages<Event>(line, `${calendarPath(calendarId)}/calendarView/delta`, window))
    const items = new Map(read.items.map((event) => [event.id ?? '', event['@removed'] ? undefined : event]))
    return { items, cursor: read.cursor, isWhole: !cursor }
  } catch (error) {
    if (!cursor || !hasLapsed(error)) throw error
    return deltaOf(line, { calendarId, period })
  }
}

async function entriesIn(line: Line, since: Since): Promise<Changes<Occurrence>> {
  const delta = await deltaOf(line, since)
  // A series' date comes with little but its times, and a change to the series does not name the dates that it drops.
  if (
    !delta.isWhole &&
    [...delta.items.values()].some((event) => event?.type === 'seriesMaster' || event?.type === 'occurrence')
  )
    return entriesIn(line, { ...since, cursor: undefined })
  const read = (event: Event | undefined) =>
    event && event.type !== 'seriesMaster'
      ? entryOf({ ...delta.items.get(event.seriesMasterId ?? ''), ...compact(event) })
      : undefined
  return { ...delta, items: new Map([...delta.items].map(([id, event]) => [id, read(event)])) }
}

export function outlookCalendar(line: Line): CalendarApi {
  /** An answer to a write has no extended properties. */
  const written = (event: Event, draft: CopyDraft) => foundIn({ ...eventOf(draft), ...event })
  const lookUp = (calendarId: string, id: string) =>
    graph<Event>(line, eventPath(calendarId, id), { query: WITH_STAMP }).then(foundIn, unlessStatus(404))
  return {
    async calendars() {
      return (await allPages<Calendar>(line, '/me/calendars')).items.map(
        ({ id = '', name, isDefaultCalendar, owner, canShare }) => ({
          id,
          name: name ?? '',
          // Only a calendar's owner can share it. A mailbox cannot have two of one name.
          isMusters: name === CALENDAR_NAME && canShare !== false,
          owner: isDefaultCalendar ? textOf(owner?.address) : undefined,
        }),
      )
    },
    addCalendar: () =>
      graph<undefined>(line, '/me/calendars', {
        method: 'POST',
        body: { name: CALENDAR_NAME } satisfies Calendar,
      }).catch(unlessStatus(409)),
    removeCalendar: (id) => graph<undefined>(line, calendarPath(id), { method: 'DELETE' }).catch(unlessStatus(404)),
    entries: (since) => entriesIn(line, since),
    // A delta cannot give stamps, may lag, and says "removed" of what has only left its period. So it only says where to look.
    async copies(since, known) {
      const delta = await deltaOf(line, since)
      const etags = new Map(known.map(({ id, etag }) => [id, etag]))
      const ids = new Set([...delta.items.keys(), ...(delta.isWhole ? etags.keys() : [])])
      const toLookAt = [...ids].filter((id) => {
        const event = delta.items.get(id)
        return event ? event['@odata.etag'] !== etags.get(id) && !event.seriesMasterId : etags.has(id)
      })
      const found = await pLimit(AT_ONCE).map(toLookAt, async (id) => [id, await lookUp(since.calendarId, id)] as const)
      return { items: new Map(found), cursor: delta.cursor, isWhole: false }
    },
    async add(calendarId, draft) {
      const post = async (transactionId: string) =>
        graph<Event>(line, `${calendarPath(calendarId)}/events`, {
          method: 'POST',
          body: { ...eventOf(draft), transactionId },
        })
      const first = await post(wideHashOf(`${draft.stamp.account} ${draft.stamp.uri}`)).catch(unlessStatus(400, 409))
      // A repeated transaction gives the event that it first made, which may have been deleted since.
      const found = first && (await lookUp(calendarId, first.id ?? ''))
      return found ?? written(await post(crypto.randomUUID()), draft)
    },
    update: async (calendarId, { id, etag }, draft) =>
      written(
        await graph<Event>(line, eventPath(calendarId, id), {
          method: 'PATCH',
          headers: { 'if-match': etag },
          body: eventOf(draft),
        }),
        draft,
      ),
    remove: (calendarId, { id, etag }) =>
      graph<undefined>(line, eventPath(calendarId, id), { method: 'DELETE', headers: { 'if-match': etag } }).catch(
        unlessStatus(404),
      ),
  }
}
