// What a link is to, for its preview and its embed. The index has no sealed event, so none is ever found here.
import { isValidDid, isValidRecordKey } from '@atproto/syntax'
import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import { type CalendarEvent, readEvent } from '../../src/domain/event/event.ts'
import { COLLECTION, SERIES } from '../../src/domain/records/nsids.ts'
import { collectionPath, eventPath, profilePath } from '../../src/domain/records/paths.ts'
import { linkedPicturePath, picturePath } from '../../src/domain/records/pictures.ts'
import type { Person } from '../../src/domain/records/profile.ts'
import { canonicalEventUri, eventUriOf, recordUri } from '../../src/domain/records/uris.ts'
import { dateToOpen } from '../../src/domain/series/next-date.ts'
import { findCollection } from '../api/collections.ts'
import { knownDid } from '../api/params.ts'
import { eventsOfGroup } from '../catalog/collected.ts'
import { listEvents } from '../catalog/list.ts'
import { findComingDates, findTalks } from '../catalog/related-events.ts'
import { eventOf, findEvent, findPerson } from '../catalog/views.ts'
import type { Context } from '../context.ts'

const MAX_LISTED = 30

interface Basics {
  /** Its page in the app. */
  path: string
  name: string
  picture?: string
  /** Picks the art that stands in for a picture. */
  seed: string
}

export interface EventSubject extends Basics {
  kind: 'event'
  view: IndexedEvent
  event: CalendarEvent
}

/** A host or a collection, with what is to come, or a conference with its talks. */
export interface ListSubject extends Basics {
  kind: 'list' | 'programme'
  description?: string
  /** A programme's. */
  timezone?: string
  events: EventSubject[]
}

export type Subject = EventSubject | ListSubject

export const nameOf = ({ did, handle, displayName }: Person): string => displayName ?? handle ?? did

function subjectsOf(views: (IndexedEvent | undefined)[]): EventSubject[] {
  return views.flatMap((view): EventSubject[] => {
    const event = view && readEvent(view.value, view.places)
    if (!view || !event) return []
    const { name, cover, imageLink } = event
    const picture = cover
      ? picturePath(view.creator.did, cover.cid)
      : imageLink && linkedPicturePath(view.uri, imageLink)
    return [{ kind: 'event', view, event, name, picture, path: eventPath(view.uri), seed: canonicalEventUri(view.uri) }]
  })
}

type Finder = (c: Context, did: string, rkey: string) => Promise<Subject | undefined>

const event = async (c: Context, did: string, rkey: string) =>
  subjectsOf([await findEvent(c.var.db, eventUriOf(did, rkey))])[0]

const nextDate: Finder = async (c, repo, rkey) => {
  const now = Date.now()
  return dateToOpen(
    subjectsOf(await findComingDates(c.var.db, recordUri({ repo, collection: SERIES, rkey }), now)),
    now,
  )
}

const programme: Finder = async (c, did, rkey) => {
  const [conference, talks] = await Promise.all([event(c, did, rkey), findTalks(c.var.db, eventUriOf(did, rkey))])
  if (!conference?.event.conference) return undefined
  return { ...conference, kind: 'programme', timezone: conference.event.timezone, events: subjectsOf(talks) }
}

const host: Finder = async ({ var: { db } }, creator) => {
  const [person, { items }] = await Promise.all([
    findPerson(db, creator),
    listEvents(db, { now: Date.now(), creator }, { limit: MAX_LISTED }, eventOf),
  ])
  if (!person) return undefined
  const basics = { path: profilePath(creator), name: nameOf(person), picture: person.avatar, seed: creator }
  return { kind: 'list', ...basics, events: subjectsOf(items).filter((listed) => !listed.event.parent) }
}

const collection: Finder = async (c, repo, rkey) => {
  const uri = recordUri({ repo, collection: COLLECTION, rkey })
  const found = await findCollection(c, uri)
  if (!found) return undefined
  const { name, description, image } = found
  const events = subjectsOf((await eventsOfGroup(c.var.db, { ...found, uri }, Date.now())).slice(0, MAX_LISTED))
  return {
    kind: 'list',
    path: collectionPath(uri),
    name,
    description,
    picture: image && picturePath(repo, image),
    seed: uri,
    events,
  }
}

/** By what follows `/p/<actor>` in the path, less the record key. */
const FINDERS = new Map<string, Finder>([
  ['', host],
  ['e', event],
  ['e/programme', programme],
  ['s', nextDate],
  ['c', collection],
])

/** `path` is one of the app's, as it is written in a URL. */
export async function findSubject(c: Context, path: string): Promise<Subject | undefined> {
  const [, section, actor = '', letter = '', rkey = '', ...rest] = path.replace(/\/$/, '').split('/')
  const find = FINDERS.get([letter, ...rest].join('/'))
  if (section !== 'p' || !find || (letter && !isValidRecordKey(rkey))) return undefined
  // Some apps escape a DID's colons, and the colon before a did:web's port is escaped twice.
  const did = await knownDid(c, actor.replace(/%3A/gi, ':').replaceAll('%25', '%'))
  return isValidDid(did) ? find(c, did, rkey) : undefined
}
