import type { StatusLabels } from '../../domain/editing/status-label.ts'
import { parentOf, readEvent } from '../../domain/event/event.ts'
import { catchUpOf, caughtUp } from '../../domain/programme/left-behind.ts'
import { repoOf } from '../../domain/records/uris.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { readOccurrence } from '../../domain/series/occurrence.ts'
import type { Store } from '../engine/database.ts'
import { inBatches } from '../outbox/batches.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { deleteEvent } from './delete-event.ts'
import { type OwnEvent, ownEvents } from './own-events.ts'
import { saveEvent } from './save-event.ts'

/** The talks that anyone can read, of an event and of the other dates of its series, which all share one audience. */
export async function publicTalksOf(store: Store, eventUri: string): Promise<OwnEvent[]> {
  const own = await ownEvents(store, repoOf(eventUri))
  const seriesUri = readOccurrence(own.find((each) => each.eventUri === eventUri)?.base ?? {})?.uri
  const dates = own.filter(({ base }) => seriesUri && readOccurrence(base)?.uri === seriesUri)
  const parents = new Set<unknown>([eventUri, ...dates.map((date) => date.eventUri)])
  return own.filter(({ base }) => parents.has(parentOf(base)) && !sealOf(base))
}

export function deletePublicTalks(store: Store, eventUri: string, now: number): Promise<void> {
  return writeWithEviction(store, ['outbox', 'drafts'], () =>
    inBatches(store, async () => {
      for (const talk of await publicTalksOf(store, eventUri))
        await deleteEvent(store, repoOf(eventUri), talk.eventUri, now)
    }),
  )
}

/** Undefined if a conference's talks agree with its status and its dates. */
export async function talksLeftBehind(store: Store, conferenceUri: string, zone: string, now: number) {
  const own = await ownEvents(store, repoOf(conferenceUri))
  const conference = readEvent(own.find(({ eventUri }) => eventUri === conferenceUri)?.base)
  const talks = own.filter(({ base }) => parentOf(base) === conferenceUri)
  return conference && catchUpOf(conference, talks, zone, now)
}

interface CatchUpCommand {
  conferenceUri: string
  zone: string
  labels: StatusLabels
  /** What the person was offered. A second tap must not go on to the next thing. */
  kind: string
}

export function bringTalksAlong(store: Store, command: CatchUpCommand, now: number): Promise<void> {
  const { conferenceUri, zone, labels, kind } = command
  const account = repoOf(conferenceUri)
  return writeWithEviction(store, ['outbox', 'drafts'], () =>
    inBatches(store, async () => {
      const catchUp = await talksLeftBehind(store, conferenceUri, zone, now)
      if (catchUp?.kind !== kind) return
      for (const editing of catchUp.talks)
        await saveEvent(store, { account, editing, value: caughtUp(editing.base, catchUp, zone, labels) }, now)
    }),
  )
}
