import { expose } from 'comlink'
import type { Subscription } from 'dexie'
import type { Filters, Viewer } from '../../../domain/discover/filters.ts'
import { Finder, type Search } from '../../../domain/discover/finder.ts'
import { Pins } from '../../../domain/discover/pins.ts'
import { type EventCard, pointOfCard } from '../../../domain/event/card.ts'
import { logged } from '../../../lib/error-log.ts'
import { boxHolds, boxRound } from '../../../lib/geo/boxes.ts'
import type { Box } from '../../../lib/geo/sphere.ts'
import { throttledLiveQuery } from '../../../lib/live-query.ts'
import { device } from '../../../store/device.ts'
import { holdingsOf } from '../../../store/discover/holdings.ts'
import { cachingPacks } from '../../../store/discover/pack-cache.ts'

const finder = new Finder()
const readPacks = cachingPacks(device)
let watching: Subscription | undefined
let pins: { key: string; pins: Pins } | undefined

const boxRoundCards = (cards: EventCard[]) => boxRound(cards.flatMap((card) => pointOfCard(card) ?? []))

/** Every card stays in this worker, so that neither reading nor searching them holds up the screen. */
const api = {
  /** Follows the store, calling `onChange` once it is loaded and whenever it changes. */
  watch(onChange: (error?: unknown) => void): void {
    watching?.unsubscribe()
    watching = throttledLiveQuery(() => holdingsOf(device, readPacks), {
      next(holdings) {
        finder.hold(holdings)
        pins = undefined
        onChange()
        // After the list has been asked for, and before anyone has typed.
        setTimeout(() => finder.indexText(), 300)
      },
      error: onChange,
    })
  },
  rest: (): void => watching?.unsubscribe(),
  find: (search: Search) => finder.find(search),
  popularTags: () => finder.popularTags(),

  pins(filters: Filters, viewer: Viewer, box: Box, zoom: number) {
    const key = JSON.stringify([filters, viewer])
    if (pins?.key !== key) pins = { key, pins: new Pins(finder.placed(filters, viewer)) }
    return pins.pins.within(box, zoom)
  },

  /** Where the matches are. With no text, those in the viewer's own time zone are the best guess at home. */
  boxRound(filters: Filters, viewer: Viewer) {
    const cards = finder.placed(filters, viewer)
    return boxRoundCards(cards.filter(({ timezone }) => !filters.q && timezone === viewer.zone)) ?? boxRoundCards(cards)
  },

  eventsIn: (box: Box, viewer: Viewer) =>
    finder.placed({ q: '' }, viewer, true).filter((card) => boxHolds(box, pointOfCard(card))),
}

export type SearchApi = typeof api

expose(api)
// Ready for the first `watch`, which comes only once the screen has been drawn.
holdingsOf(device, readPacks).then((holdings) => watching ?? finder.hold(holdings), logged('read the cards'))
