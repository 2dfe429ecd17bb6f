import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { l } from '@atproto/lex-schema'
import type { Temporal } from 'temporal-polyfill'
import { parse } from 'yaml'
import { MODES, STATUSES } from '../../../src/domain/event/event.ts'
import { RSVP_STATUSES } from '../../../src/domain/rsvp/rsvp.ts'
import { type Person, personById } from './people.ts'
import { MOTIFS } from './pictures.ts'
import { readWhen, type Times } from './when.ts'

const FOLDER = join(import.meta.dirname, 'listings')

const entrySchema = l.object({
  name: l.string(),
  about: l.string(),
  /** See `readWhen`. Left out while the date is undecided. */
  when: l.optional(l.string()),
  /** A key of `venues`. Left out for an online event. */
  at: l.optional(l.string()),
  tags: l.array(l.string()),
  mode: l.optional(l.enum(MODES)),
  status: l.optional(l.enum(STATUSES)),
  cover: l.optional(l.enum(MOTIFS)),
  unlisted: l.optional(l.boolean()),
  /** No RSVP is expected. */
  dropIn: l.optional(l.boolean()),
  /** Answers are taken on the host's own site. */
  signUp: l.optional(l.boolean()),
  /** How many weeks in a row it happens. */
  weeks: l.optional(l.integer()),
  /** A conference has rooms, and each of its talks is in one. */
  rooms: l.optional(l.array(l.string())),
  talk: l.optional(l.object({ of: l.string(), type: l.string(), room: l.string(), speaker: l.string() })),
  /** Smoke Signal: how the event points at a separate place record, and whether it is in both collections. */
  placeBy: l.optional(l.enum(['strongRef', 'uri'])),
  migrated: l.optional(l.boolean()),
  /** The host approves this many guests, and has so far confirmed these people. */
  capacity: l.optional(l.integer()),
  confirmed: l.optional(l.array(l.string())),
  /** It names the sandbox's issuer. */
  ticketed: l.optional(l.boolean()),
  answers: l.optional(l.dict(l.string(), l.enum(RSVP_STATUSES))),
})

const listingSchema = l.object({
  zone: l.string(),
  town: l.optional(l.object({ locality: l.string(), region: l.optional(l.string()), country: l.string() })),
  venues: l.optional(l.dict(l.string(), l.object({ name: l.string(), street: l.string(), point: l.string() }))),
  /** By host. */
  events: l.dict(l.string(), l.array(entrySchema)),
})

type Entry = l.Infer<typeof entrySchema>
type Listing = l.Infer<typeof listingSchema>

export interface Venue {
  name: string
  street: string
  locality: string
  region?: string
  country: string
  latitude: string
  longitude: string
}

/** One occurrence, before any app's shape is given to it. */
export interface DemoEvent extends Entry, Partial<Times> {
  listing: string
  host: Person
  zone: string
  venue?: Venue
  /** Counts from 0 within a weekly series. */
  week: number
}

/** Every event in listings/, dated from `now`. */
export function readListings(now: Temporal.Instant): DemoEvent[] {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith('.yaml'))
    .toSorted()
    .flatMap((file) => {
      const listing = listingSchema.parse(parse(readFileSync(join(FOLDER, file), 'utf8')))
      const { zone, events } = listing
      return Object.entries(events).flatMap(([hostId, entries]) =>
        entries.flatMap((entry) => {
          const event = {
            ...entry,
            listing: basename(file, '.yaml'),
            host: personById(hostId),
            zone,
            venue: venueOf(entry, listing),
          }
          return occurrences(event, now.toZonedDateTimeISO(zone))
        }),
      )
    })
}

function venueOf({ name, at }: Entry, { venues, town }: Listing): Venue | undefined {
  if (!at) return undefined
  const venue = venues?.[at]
  const [latitude, longitude] = venue?.point.split(' ') ?? []
  if (!venue || !town || !latitude || !longitude)
    throw new Error(`"${name}" is at "${at}", which is not a complete venue`)
  return { name: venue.name, street: venue.street, ...town, latitude, longitude }
}

function occurrences(event: Omit<DemoEvent, 'week'>, now: Temporal.ZonedDateTime): DemoEvent[] {
  const times = event.when === undefined ? undefined : readWhen(event.when, now)
  return Array.from({ length: event.weeks ?? 1 }, (_, week) => ({
    ...event,
    week,
    mode: event.mode ?? (event.venue ? 'inperson' : 'virtual'),
    start: times?.start.add({ weeks: week }),
    end: times?.end?.add({ weeks: week }),
    allDay: times?.allDay,
    answers: week === 0 ? event.answers : undefined,
  }))
}
