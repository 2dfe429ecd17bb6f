// A list of more than a page is read once, in order of arrival, and then kept up by its changes.
import { getGuestChanges, getGuests, type GuestsPage } from '../../atproto/api/guests-api.ts'
import { MAX_ANSWERS, MAX_HOSTED_ANSWERS } from '../../domain/admission/limits.ts'
import { can } from '../../domain/event/permissions.ts'
import { totalOf } from '../../domain/rsvp/rsvp.ts'
import { sameJson } from '../../lib/json.ts'
import { HOUR, MINUTE, readInstant } from '../../lib/time/instants.ts'
import type { GuestListRow } from '../../store/engine/rows.ts'
import { hostedEvent } from '../../store/event/event-rows.ts'
import { applyGuestChanges, applyGuestPage, dropOtherGuests } from '../../store/rsvp/guest-lists.ts'
import { type Counted, heldAnswers, storeCounts } from '../../store/rsvp/held-answers.ts'
import type { Network } from '../network.ts'
import { fetchVisibleDiscreet } from './visible-discreet.ts'

/** The first page is drawn while the rest come. It is all that a device takes of a list that is too long for it. */
const [FIRST_PAGE, PAGE] = [100, 1000]
/** How often a list is read again because its changes do not add up to the index's counts. */
const REPAIR_INTERVAL = HOUR
/** The Worker cannot tell host-only answers by their changes. Many pages of them are read only this often. */
const DISCREET_INTERVAL = 5 * MINUTE

interface Reading {
  eventUri: string
  askedAt: number
  /** The device runs the event, or has to count its guests by itself. */
  needsAll: boolean
}

const isTooLong = ({ needsAll }: Reading, { rsvpCounts }: Counted): boolean =>
  !needsAll && totalOf(rsvpCounts) > MAX_ANSWERS

const publicTotal = ({ rsvpCounts, discreet }: Counted): number =>
  totalOf(rsvpCounts) - (discreet ? totalOf(discreet) : 0)

async function readWhole({ store, index }: Network, reading: Reading): Promise<Counted> {
  const { eventUri, askedAt } = reading
  const first = await getGuests(index, eventUri, FIRST_PAGE)
  const tooLong = isTooLong(reading, first)
  const most = tooLong ? 0 : MAX_HOSTED_ANSWERS
  const listed = new Set<string>()
  let page: GuestsPage = first
  for (;;) {
    for (const { uri } of page.rsvps) listed.add(uri)
    const progress = { done: listed.size, total: Math.min(most, publicTotal(page)) }
    const unfinished = { complete: false, following: undefined, reported: page.rsvpCounts }
    await applyGuestPage(store, eventUri, page.rsvps, askedAt, { ...unfinished, ...(!tooLong && { progress }) })
    if (!page.cursor || listed.size >= most) break
    page = await getGuests(index, eventUri, Math.min(PAGE, most - listed.size), page.cursor)
  }
  await dropOtherGuests(store, eventUri, listed, askedAt, { spareFollowed: tooLong })
  const isCut = tooLong || (!!page.cursor && publicTotal(page) > listed.size)
  const heldUntil = readInstant(page.rsvps.at(-1)?.seenAt) ?? 0
  await store.write(['guestLists'], async () => {
    await store.guestLists.update(eventUri, {
      progress: undefined,
      following: tooLong ? undefined : { since: first.since, listedAt: askedAt },
      overflow: isCut ? { heldUntil } : undefined,
    })
    await storeCounts(store, eventUri, page)
  })
  return page
}

/** Undefined if the list has to be read again. */
async function readChanges({ store, index }: Network, reading: Reading, known: GuestListRow | undefined) {
  const { eventUri, askedAt } = reading
  let following = known?.following
  while (following) {
    const changes = await getGuestChanges(index, eventUri, following.since)
    if (!changes || isTooLong(reading, changes)) break
    following = { ...following, since: changes.since }
    await applyGuestChanges(store, eventUri, changes, askedAt, { following })
    if (changes.more) continue
    const isSound = known?.overflow
      ? publicTotal(changes) > MAX_HOSTED_ANSWERS
      : await storeCounts(store, eventUri, changes)
    return isSound || askedAt - following.listedAt < REPAIR_INTERVAL ? changes : undefined
  }
  return undefined
}

async function refreshDiscreet(network: Network, { eventUri, askedAt }: Reading, { discreet }: Counted) {
  const { store } = network
  const [list, held] = await Promise.all([store.guestLists.get(eventUri), heldAnswers(store, eventUri)])
  const last = list?.discreetRead
  const isRecent = !!last && askedAt - last.at < DISCREET_INTERVAL && sameJson(last.counts, discreet)
  if (isRecent && totalOf(held.discreet) > FIRST_PAGE) return { fetched: true, discreetRead: last }
  const fetched = await fetchVisibleDiscreet(network, eventUri, !!discreet)
  return { fetched, discreetRead: fetched ? discreet && { at: askedAt, counts: discreet } : undefined }
}

export interface ListOptions {
  /** It ends the list's doubts. */
  isFinal?: boolean
  /** The event is sealed, so every device counts its guests by itself and needs them all. */
  isCountedHere?: boolean
}

export function refreshLongList(
  network: Network,
  eventUri: string,
  { isFinal, isCountedHere }: ListOptions,
): Promise<void> {
  const { store } = network
  // A second reader waits, and then has only the changes to fetch.
  return navigator.locks.request(`${store.name}-guests-${eventUri}`, async () => {
    const event = await hostedEvent(store, eventUri)
    const needsAll =
      !!isCountedHere || (await store.accounts.toCollection().primaryKeys()).some((did) => can(did, 'checkIn', event))
    const reading = { eventUri, askedAt: network.now(), needsAll }
    const known = await store.guestLists.get(eventUri)
    const counted = (await readChanges(network, reading, known)) ?? (await readWhole(network, reading))
    const { fetched, discreetRead } = await refreshDiscreet(network, reading, counted)
    const lacksDiscreet = !fetched && can(await store.setting('account'), 'manageGuests', event)
    await store.write(['guestLists'], async () => {
      const list = await store.guestLists.get(eventUri)
      await store.guestLists.update(eventUri, {
        refreshedAt: reading.askedAt,
        complete: !!list?.following && !list.overflow && !lacksDiscreet,
        overflow: list?.overflow && { ...list.overflow, lacksDiscreet },
        discreetRead,
        ended: undefined,
        doubts: isFinal ? undefined : list?.doubts,
      })
      await storeCounts(store, eventUri, counted)
    })
  })
}
