import { type CountedEvent, getRsvpCounts, MAX_COUNTED } from '../../atproto/api/index-api.ts'
import { SEALED_EVENT } from '../../domain/records/nsids.ts'
import { SECOND } from '../../lib/time/instants.ts'
import type { GuestListRow } from '../../store/engine/rows.ts'
import { copiesOfEvent } from '../../store/event/event-rows.ts'
import { eventRow } from '../../store/outbox/overlay.ts'
import { doubtedLists, endDoubts } from '../../store/rsvp/doubts.ts'
import { storeCounts } from '../../store/rsvp/held-answers.ts'
import { Job } from '../job.ts'
import type { Network } from '../network.ts'
import { whenBack, whenChanged } from '../triggers.ts'
import { refreshGuests } from './refresh-guests.ts'
import { fetchVisibleDiscreet } from './visible-discreet.ts'

/** After a burst of this many rounds, a busy event costs one request in each `PACE`, however many answer it. */
const BURST = 12
const PACE = 8 * SECOND
/** How long the index is given to catch up with the stream. */
const PATIENCE = 15 * SECOND

/** Stores an event's fresh counts. False while they cannot be squared with the answers on the device. */
async function applyCounts(network: Network, eventUri: string, counted: CountedEvent | undefined): Promise<boolean> {
  // Without its sign-in an account cannot see its share, and the rest still counts.
  const fetched = await fetchVisibleDiscreet(network, eventUri, !counted || !!counted.discreet)
  return (!counted || (await storeCounts(network.store, eventUri, counted))) && fetched
}

/** Asks the index, in one request, for the counts of the guest lists that are in doubt. */
export class Recounter {
  readonly #network: Network
  /** Since when each list has disagreed with the index, with nothing new from the stream. */
  #disagreeing = new Map<string, number>()
  #allowance = BURST
  #lastRun = 0

  constructor(network: Network) {
    this.#network = network
  }

  /** Gives the wait until it should run again. */
  async run(): Promise<number> {
    const lists = (await this.#askable()).slice(0, MAX_COUNTED)
    if (!lists.length) return Infinity
    const now = this.#network.now()
    this.#allowance = Math.min(BURST, this.#allowance + Math.max(0, now - this.#lastRun) / PACE)
    this.#lastRun = now
    if (this.#allowance < 1) return Math.ceil((1 - this.#allowance) * PACE)
    this.#allowance--

    const { events } = await getRsvpCounts(
      this.#network.index,
      lists.map(({ eventUri }) => eventUri),
    )
    const disagreeing = new Map<string, number>()
    for (const list of lists) {
      const key = `${list.eventUri} ${list.doubts}`
      const since = this.#disagreeing.get(key) ?? now
      const counted = events.find(({ uri }) => uri === list.eventUri)
      if (await applyCounts(this.#network, list.eventUri, counted)) await endDoubts(this.#network.store, list)
      else if (Math.abs(now - since) < PATIENCE) disagreeing.set(key, since)
      else await this.#refetch(list, counted)
    }
    this.#disagreeing = disagreeing
    return Math.min(...[...disagreeing.values()].map((since) => Math.max(SECOND, now - since)))
  }

  /** A sealed event is counted on the device, and never named to the index. */
  async #askable(): Promise<GuestListRow[]> {
    const { store } = this.#network
    const lists: GuestListRow[] = []
    for (const list of await doubtedLists(store)) {
      const event = eventRow(await copiesOfEvent(store, list.eventUri))
      if (event?.collection === SEALED_EVENT) await endDoubts(store, list)
      else lists.push(list)
    }
    return lists
  }

  /** So it is the device that has missed something. The whole list is the last word, whether or not they then agree. */
  async #refetch({ eventUri }: GuestListRow, counted: CountedEvent | undefined): Promise<void> {
    const network = this.#network
    const list = { eventUri, refreshedAt: network.now(), reported: counted?.rsvpCounts }
    await refreshGuests(network, list, { isFinal: true })
  }
}

/** Runs for the life of a page. While nothing is in doubt it asks nothing. */
export function keepCounted(network: Network): void {
  const recounter = new Recounter(network)
  const recounting = new Job(
    'count the guests',
    async () => (navigator.onLine && !document.hidden ? recounter.run() : Infinity),
    PACE,
  )
  whenChanged(
    async () => (await doubtedLists(network.store)).map(({ eventUri, doubts }) => [eventUri, doubts]),
    () => recounting.request(),
  )
  whenBack(() => recounting.request())
}
