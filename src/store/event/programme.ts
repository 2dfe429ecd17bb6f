// Changes to a conference's programme. Each is queued whole or not at all, and sent in as few commits as can be.
import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { MAX_NAMES, MAX_TALKS, parentOf, readEvent } from '../../domain/event/event.ts'
import { withAnotherDay } from '../../domain/programme/days.ts'
import { ProgrammeError } from '../../domain/programme/errors.ts'
import { revise } from '../../domain/programme/revise.ts'
import {
  blankTalk,
  type ListedTalk,
  readTalk,
  type Talk,
  type TalkContext,
  writeConference,
  writeTalk,
} from '../../domain/programme/talk.ts'
import { importedTalkUri } from '../../domain/programme/talk-key.ts'
import { repoOf } from '../../domain/records/uris.ts'
import type { JsonObject } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import { inBatches } from '../outbox/batches.ts'
import { intentsOf } from '../outbox/outbox.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { deleteEvent } from './delete-event.ts'
import { ownEvents } from './own-events.ts'
import { saveEvent } from './save-event.ts'

interface Change {
  /** With no `uri`, it is new. */
  write?: { uri?: string; talk: Talk }[]
  /** Another device may be making the same new talks. */
  isImport?: boolean
  remove?: string[]
  rooms?: string[]
  conference?: (record: JsonObject) => JsonObject
}

type Plan = (talks: ListedTalk[], rooms: string[]) => Change

/** The plan is made in the transaction that queues it, so that importing twice is once. */
function changeProgramme(store: Store, context: TalkContext, plan: Plan): Promise<void> {
  const { conferenceUri, now } = context
  const account = repoOf(conferenceUri)
  const queue = async () => {
    const records = new Map((await ownEvents(store, account)).map(({ eventUri, base }) => [eventUri, base]))
    const base = records.get(conferenceUri)
    const event = readEvent(base)
    if (!base || !event) throw new RangeError(`${conferenceUri} is not on this device`)
    if (event.sealed) throw new ProgrammeError('sealed', 'Talks are public, so their conference must be too')
    const talks = [...records].flatMap(
      ([uri, record]) => (parentOf(record) === conferenceUri && readTalk(uri, record)) || [],
    )

    const {
      write = [],
      isImport,
      remove = [],
      rooms = event.rooms ?? [],
      conference = (same) => same,
    } = plan(talks, event.rooms ?? [])
    const allRooms = [...new Set([...rooms, ...write.flatMap(({ talk }) => talk.room || [])])]
    const added = write.filter(({ uri }) => !uri).length
    if (allRooms.length > MAX_NAMES) throw new ProgrammeError('too-many-rooms', `There can be ${MAX_NAMES} rooms`)
    if (added && talks.length + added - remove.length > MAX_TALKS)
      throw new ProgrammeError('too-many-talks', `There can be ${MAX_TALKS} talks`)

    const editing = { eventUri: conferenceUri, base }
    await saveEvent(
      store,
      { account, editing, value: writeConference(conference(inCurrentShape(base)), allRooms) },
      now,
    )
    const [blank, taken] = [blankTalk(context), new Set(records.keys())]
    for (const { uri = '', talk } of write) {
      const earlier = records.get(uri)
      const value = writeTalk(earlier ? inCurrentShape(earlier) : blank, talk)
      const at = isImport && !earlier ? importedTalkUri(conferenceUri, talk, taken) : undefined
      const where = at ? { at, firstSent: blank } : { editing: earlier && { eventUri: uri, base: earlier } }
      taken.add(await saveEvent(store, { account, value, ...where }, now))
    }
    for (const uri of remove) await deleteEvent(store, account, uri, now)
  }
  return writeWithEviction(store, ['outbox', 'drafts'], () => inBatches(store, queue))
}

export const saveTalk = (store: Store, context: TalkContext, talk: Talk, uri?: string) =>
  changeProgramme(store, context, () => ({ write: [{ uri, talk }] }))

/** Updates the talks that the conference has, and adds the rest. `dropped` are those that the person agreed to delete. */
export const importTalks = (store: Store, context: TalkContext, file: Talk[], dropped: string[] = []) =>
  changeProgramme(store, context, (existing, rooms) => {
    const { talks, missing } = revise(existing, rooms, file, context.zone)
    return {
      isImport: true,
      write: talks.filter(({ isChanged }) => isChanged).map(({ talk, earlier }) => ({ talk, uri: earlier?.uri })),
      remove: missing.map(({ uri }) => uri).filter((uri) => dropped.includes(uri)),
    }
  })

export const setRooms = (store: Store, context: TalkContext, rooms: string[]) =>
  changeProgramme(store, context, () => ({ rooms }))

/** Its talks go along. */
export const renameRoom = (store: Store, context: TalkContext, from: string, to: string) =>
  changeProgramme(store, context, (talks, rooms) => ({
    rooms: rooms.map((room) => (room === from ? to : room)),
    write: talks.filter(({ room }) => room === from).map((talk) => ({ uri: talk.uri, talk: { ...talk, room: to } })),
  }))

export const addDay = (store: Store, context: TalkContext) =>
  changeProgramme(store, context, () => ({ conference: (record) => withAnotherDay(record, context.zone) }))

/** How many changes to a conference's talks have yet to be sent, and whether any needs the person. */
export async function unsentTalks(store: Store, conferenceUri: string) {
  const unsent = (await intentsOf(store, repoOf(conferenceUri))).filter((intent) => {
    const record = intent.kind === 'save' ? intent.value : intent.kind === 'delete' && intent.seen?.[0]
    return parentOf(record) === conferenceUri
  })
  return { count: unsent.length, isStuck: unsent.some(({ problem }) => problem) }
}
