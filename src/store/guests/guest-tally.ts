// What an event's page says of its guests. Tallies of parts of the list add up to that of the whole.
import type { DiscreetCounts } from '../../atproto/api/vault-api.ts'
import { seatsClaimed } from '../../domain/admission/guest-list.ts'
import { can, type HostedEvent } from '../../domain/event/permissions.ts'
import type { RsvpCounts, RsvpStatus } from '../../domain/rsvp/rsvp.ts'
import { isAlias } from '../../domain/sealed/hidden-guests.ts'
import type { EventFacts } from '../event/event-facts.ts'
import { type GuestLine, isDiscreetLine } from './guest-line.ts'
import { placesInside } from './guest-records.ts'

export const LISTED_STATUSES = ['going', 'interested'] as const
export type ListedStatus = (typeof LISTED_STATUSES)[number]
export const MAX_FACES = 5

export type Face = Pick<GuestLine, 'did' | 'createdAt' | 'followed'>

export interface GuestTally {
  lines: number
  answers: RsvpCounts
  /** Those among `answers` that the Worker holds. */
  discreet: DiscreetCounts
  /** Answers from anyone but the host and the viewer. */
  others: number
  /** The places that confirmations claim, friends included. */
  places: number
  aliasPlaces: number
  /** Of those whom the viewer is shown by name, apart from themselves. */
  named: Record<ListedStatus, number>
  faces: Record<ListedStatus, Face[]>
  /** Those among the named who are going and whom the viewer follows. */
  followed: number
}

export const NO_GUESTS: GuestTally = {
  lines: 0,
  answers: { going: 0, interested: 0, notgoing: 0 },
  discreet: { going: 0, interested: 0, notgoing: 0, confirmed: 0 },
  others: 0,
  places: 0,
  aliasPlaces: 0,
  named: { going: 0, interested: 0 },
  faces: { going: [], interested: [] },
  followed: 0,
}

/** Those whom the viewer follows come first. */
const byProminence = (a: Face, b: Face): number =>
  Number(!a.followed) - Number(!b.followed) || (a.createdAt ?? 0) - (b.createdAt ?? 0) || (a.did < b.did ? -1 : 1)

const first = (faces: Face[]): Face[] =>
  faces
    .toSorted(byProminence)
    .slice(0, MAX_FACES)
    .map(({ did, createdAt, followed }) => ({ did, createdAt, followed }))

export const namedAmong = (lines: GuestLine[], viewer: string, answered: RsvpStatus): GuestLine[] =>
  lines.filter(({ did, status, hidden }) => status === answered && !hidden && did !== viewer)

/** In the order in which they are shown. The viewer, if among them, comes after those whom they follow. */
export function inShownOrder(faces: Face[], viewer: string | undefined): string[] {
  const own = viewer ? [{ did: viewer, createdAt: -Infinity }] : []
  return [...own, ...faces].toSorted(byProminence).map(({ did }) => did)
}

export function tallyOf(lines: GuestLine[], event: HostedEvent & { viewer: string }): GuestTally {
  const tally = structuredClone(NO_GUESTS)
  for (const line of lines) {
    const { did, status, aliasPlaces = 0, confirmedAtWorker } = line
    tally.lines++
    tally.aliasPlaces += aliasPlaces
    tally.places += seatsClaimed(line)
    if (confirmedAtWorker) tally.discreet.confirmed++
    if (!status) continue
    tally.answers[status]++
    if (isDiscreetLine(line)) tally.discreet[status]++
    if (did !== event.viewer && !can(did, 'host', event)) tally.others++
  }
  for (const status of LISTED_STATUSES) {
    const named = namedAmong(lines, event.viewer, status)
    tally.named[status] = named.length
    tally.faces[status] = first(named)
    if (status === 'going') tally.followed = named.filter(({ followed }) => followed).length
  }
  return tally
}

export function sumOf(tallies: GuestTally[]): GuestTally {
  const sum = (count: (tally: GuestTally) => number) => tallies.reduce((total, tally) => total + count(tally), 0)
  const byStatus = (kind: 'answers' | 'discreet'): RsvpCounts => ({
    going: sum((tally) => tally[kind].going),
    interested: sum((tally) => tally[kind].interested),
    notgoing: sum((tally) => tally[kind].notgoing),
  })
  const facesOf = (status: ListedStatus) => first(tallies.flatMap(({ faces }) => faces[status]))
  return {
    lines: sum(({ lines }) => lines),
    answers: byStatus('answers'),
    discreet: { ...byStatus('discreet'), confirmed: sum(({ discreet }) => discreet.confirmed) },
    others: sum(({ others }) => others),
    places: sum(({ places }) => places),
    aliasPlaces: sum(({ aliasPlaces }) => aliasPlaces),
    named: { going: sum(({ named }) => named.going), interested: sum(({ named }) => named.interested) },
    faces: { going: facesOf('going'), interested: facesOf('interested') },
    followed: sum(({ followed }) => followed),
  }
}

/** Confirmed aliases whose guests the viewer cannot recognise. */
export const unknownAliases = (facts: EventFacts, tally: GuestTally): number =>
  placesInside(facts).filter(isAlias).length - tally.aliasPlaces
