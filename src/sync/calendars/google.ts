import type { calendar_v3 } from '@googleapis/calendar'
import { type CopyDraft, type FoundCopy, readStamp } from '../../domain/connection/copies.ts'
import type { Occurrence } from '../../domain/ical/occurrence.ts'
import { compact, textOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { safeLink } from '../../lib/text/links.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { readZone } from '../../lib/time/zones.ts'
import { CALENDAR_NAME, type CalendarApi, type Changes, type Since } from './calendar-api.ts'
import { call, hasStatus, type Line, MAX_PAGES, ProviderError, unlessStatus } from './requests.ts'

type Event = calendar_v3.Schema$Event
type Time = calendar_v3.Schema$EventDateTime

/** In the calendar's description, so that every device finds it, even renamed. */
const MARK = '#muster-sync'
const MAX_DESCRIPTION = 100_000

const eventsPath = (calendarId: string, id?: string) =>
  `/calendars/${encodeURIComponent(calendarId)}/events${id ? `/${encodeURIComponent(id)}` : ''}`

const instantOf = (time: Time | undefined) => readInstant(time?.dateTime ?? time?.date)

function timesOf({ start, end }: Event) {
  const [startsAt, allDay] = [instantOf(start), !start?.dateTime]
  return startsAt === undefined
    ? undefined
    : { startsAt, endsAt: instantOf(end) ?? startsAt, allDay, timezone: allDay ? undefined : readZone(start?.timeZone) }
}

/** It has the UID and recurrence ID that an exported file would give it. */
function entryOf(event: Event): Occurrence | undefined {
  const times = timesOf(event)
  const original = instantOf(event.originalStartTime)
  const video = event.conferenceData?.entryPoints?.find(({ entryPointType }) => entryPointType === 'video')?.uri
  const isDeclined = event.attendees?.some(({ self, responseStatus }) => self && responseStatus === 'declined')
  if (!times || isDeclined || event.eventType === 'workingLocation') return undefined
  return compact({
    ...times,
    uid: textOf(event.iCalUID ?? event.id),
    recurrenceId: original === undefined ? undefined : (event.originalStartTime?.date ?? writeInstant(original)),
    sequence: event.sequence ?? 0,
    name: textOf(event.summary),
    description: textOf(event.description, MAX_DESCRIPTION),
    location: textOf(event.location),
    conference: safeLink(video ?? event.hangoutLink),
    cancelled: false,
    private: event.visibility === 'private' || event.visibility === 'confidential',
    remote: compact({
      id: event.id ?? '',
      seriesId: textOf(event.recurringEventId),
      isBusy: event.transparency !== 'transparent',
    }),
  })
}

function foundIn(event: Event): FoundCopy | undefined {
  const { id, etag, summary, location, description } = event
  const times = timesOf(event)
  if (!id || !times) return undefined
  const content = { ...times, name: summary ?? '', location: location ?? '', description: description ?? '' }
  return {
    id,
    etag: etag ?? '',
    createdAt: readInstant(event.created),
    stamp: readStamp(event.extendedProperties?.private?.muster),
    content,
  }
}

function eventOf({ name, startsAt, endsAt, allDay, timezone, location, description, isFree, stamp }: CopyDraft): Event {
  // A patch keeps what it does not name, so the other kind of time is cleared.
  const time = (instant: number): Time =>
    allDay
      ? { date: writeInstant(instant).slice(0, 10), dateTime: null, timeZone: null }
      : { date: null, dateTime: writeInstant(instant), timeZone: timezone ?? null }
  return {
    summary: name,
    start: time(startsAt),
    end: time(endsAt),
    location,
    // Google shows a description as HTML.
    description: description.replaceAll('<', '&lt;'),
    status: 'confirmed',
    transparency: isFree ? 'transparent' : 'opaque',
    visibility: stamp.sealed ? 'private' : 'default',
    extendedProperties: { private: { muster: JSON.stringify(stamp) } },
  }
}

async function* pagesOf<Page extends { nextPageToken?: string | null }>(
  line: Line,
  path: string,
  query: Record<string, string | undefined>,
) {
  let pageToken: string | undefined
  for (let count = 0; count < MAX_PAGES; count++) {
    const page = await call<Page>(line, path, { query: { ...query, pageToken } })
    yield page
    pageToken = page.nextPageToken ?? undefined
    if (!pageToken) return
  }
  throw new ProviderError(0, { code: 'TooManyPages' })
}

async function changesIn<Item>(
  line: Line,
  since: Since,
  read: (event: Event) => Item | undefined,
): Promise<Changes<Item>> {
  const { calendarId, cursor: syncToken, period } = since
  // A sync token may not be sent with a period.
  const start = syncToken ? { syncToken } : { timeMin: writeInstant(period.from), timeMax: writeInstant(period.to) }
  const changes: Changes<Item> = { items: new Map(), isWhole: !syncToken }
  try {
    for await (const page of pagesOf<calendar_v3.Schema$Events>(line, eventsPath(calendarId), {
      singleEvents: 'true',
      ...start,
    })) {
      for (const event of page.items ?? [])
        changes.items.set(event.id ?? '', event.status === 'cancelled' ? undefined : read(event))
      changes.cursor = page.nextSyncToken ?? undefined
    }
    return changes
  } catch (error) {
    if (!syncToken || !hasStatus(error, 410)) throw error
    return changesIn(line, { calendarId, period }, read)
  }
}

export function googleCalendar(line: Line): CalendarApi {
  const patch = async (calendarId: string, { id, etag }: { id: string; etag?: string | null }, draft: CopyDraft) =>
    foundIn(
      await call<Event>(line, eventsPath(calendarId, id), {
        method: 'PATCH',
        headers: { 'if-match': etag ?? '' },
        body: eventOf(draft),
      }),
    )
  return {
    async calendars() {
      const listed: calendar_v3.Schema$CalendarListEntry[] = []
      const query = { showHidden: 'true', minAccessRole: 'reader' }
      for await (const { items = [] } of pagesOf<calendar_v3.Schema$CalendarList>(
        line,
        '/users/me/calendarList',
        query,
      ))
        listed.push(...items)
      return listed.map(({ id, summary, summaryOverride, description, primary, accessRole }) => ({
        id: id ?? '',
        name: summaryOverride ?? summary ?? '',
        isMusters: accessRole === 'owner' && !!description?.includes(MARK),
        owner: primary ? (id ?? undefined) : undefined,
      }))
    },
    addCalendar: () =>
      call(line, '/calendars', {
        method: 'POST',
        body: { summary: CALENDAR_NAME, description: MARK } satisfies calendar_v3.Schema$Calendar,
      }),
    removeCalendar: (id) =>
      call<undefined>(line, `/calendars/${encodeURIComponent(id)}`, { method: 'DELETE' }).catch(unlessStatus(404, 410)),
    entries: (since) => changesIn(line, since, entryOf),
    copies: (since) => changesIn(line, since, foundIn),
    async add(calendarId, draft) {
      // Every device gives an event the same ID. Google takes only a to v and digits.
      const id = [draft.stamp.account, draft.stamp.uri].map(wideHashOf).join('')
      const added = await call<Event>(line, eventsPath(calendarId), {
        method: 'POST',
        body: { ...eventOf(draft), id },
      }).catch(unlessStatus(409))
      if (added) return foundIn(added)
      // The ID of a deleted event stays taken, and that event is brought back by changing it.
      const taken = await call<Event>(line, eventsPath(calendarId, id))
      return taken.status === 'cancelled' ? patch(calendarId, { id, etag: taken.etag }, draft) : foundIn(taken)
    },
    update: patch,
    remove: (calendarId, { id, etag }) =>
      call<undefined>(line, eventsPath(calendarId, id), { method: 'DELETE', headers: { 'if-match': etag } }).catch(
        unlessStatus(404, 410),
      ),
  }
}
