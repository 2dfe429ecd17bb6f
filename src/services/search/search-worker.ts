import { expose } from 'comlink'
import type { Subscription } from 'dexie'
import type { Filters, Viewer } from '../../domain/discover/filters.ts'
import { Finder, type Search } from '../../domain/discover/finder.ts'
import { Pins } from '../../domain/discover/pins.ts'
import { type EventCard, pointOfCard } from '../../domain/event/card.ts'
import { boxHolds, boxRound } from '../../lib/geo/boxes.ts'
import type { Box } from '../../lib/geo/sphere.ts'
import { throttledLiveQuery } from '../../lib/live-query.ts'
import { device } from '../../store/device.ts'
import { holdingsOf } from '../../store/discover/holdings.ts'
import { cachingPacks } from '../../store/discover/pack-cache.ts'
import { preventEmptyTransactions } from '../../store/engine/empty-transactions.ts'

preventEmptyTransactions()

const finder = new Finder()
const readPacks = cachingPacks(device)
let pins: { key: string; pins: Pins } | undefined

let onChange: ((error?: unknown) => void) | undefined
/** Why the latest read of the store failed, if it did. */
let failure: unknown
const firstRead = Promise.withResolvers<void>()
let hasRead = false

const follow = () =>
  throttledLiveQuery(() => holdingsOf(device, readPacks), {
    next(holdings) {
      finder.hold(holdings)
      pins = failure = undefined
      if (hasRead) onChange?.()
      hasRead = true
      firstRead.resolve()
      // After the list has been asked for, and before anyone has typed.
      setTimeout(() => finder.indexText(), 300)
    },
    error(error) {
      failure = error
      onChange?.(error)
    },
  })

let watching: Subscription | undefined
// The page's first message says that it has opened the store. `watch` comes only when the screen has been drawn.
addEventListener('message', () => (watching ??= follow()), { once: true })

const boxRoundCards = (cards: EventCard[]) => boxRound(cards.flatMap((card) => pointOfCard(card) ?? []))

/** A question may be asked before the cards have been read, which saves a launch a round trip. */
const onceRead =
  <Args extends unknown[], Answer>(answer: (...args: Args) => Answer) =>
  (...args: Args) =>
    firstRead.promise.then(() => answer(...args))

/** Every card stays in this worker, so that neither reading nor searching them holds up the screen. */
const api = {
  /** Follows the store, calling `listener` whenever it changes or cannot be read. */
  watch(listener: (error?: unknown) => void): void {
    onChange = listener
    if (failure) listener(failure)
    watching ??= follow()
  },
  rest(): void {
    watching?.unsubscribe()
    watching = failure = undefined
  },
  find: onceRead((search: Search) => finder.find(search)),
  sift: onceRead((found: EventCard[], filters: Filters, viewer: Viewer) => finder.sift(found, filters, viewer)),
  popularTags: onceRead(() => finder.popularTags()),

  pins(filters: Filters, viewer: Viewer, box: Box, zoom: number) {
    const key = JSON.stringify([filters, viewer])
    if (pins?.key !== key) pins = { key, pins: new Pins(finder.placed(filters, viewer)) }
    return pins.pins.within(box, zoom)
  },

  /** Where the matches are. */
  boxRound: (filters: Filters, viewer: Viewer) => boxRoundCards(finder.bestPlaced(filters, viewer)),

  eventsIn: (box: Box, viewer: Viewer) =>
    finder.placed({ q: '' }, viewer, true).filter((card) => boxHolds(box, pointOfCard(card))),
}

export type SearchApi = typeof api

expose(api)
