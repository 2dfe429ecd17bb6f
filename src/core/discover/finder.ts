import { boxHolds } from '../geo/boxes.ts'
import type { Box } from '../geo/sphere.ts'
import { type EventCard, pointOfCard } from '../records/card.ts'
import { isCalledOff } from '../records/event.ts'
import { addressOf, canonicalEventUri } from '../records/uris.ts'
import { fold } from '../text/fold.ts'
import { hashOf } from '../text/hash.ts'
import { isLong } from '../time/layout.ts'
import { bySoonest, hasEnded, isUnderWay } from '../time/schedule.ts'
import { cardFilter, distanceTo, type Filters, type Viewer } from './filters.ts'
import { type Reason, rank } from './rank.ts'
import { TextIndex } from './text-index.ts'

/** Fewer dates than this are listed one by one. */
const MIN_SERIES = 3
const HIGHLIGHTS = 6
const POPULAR_TAGS = 16

/** What the device knows, with hidden hosts' events already left out. */
export interface Holdings {
  cards: EventCard[]
  hostNames: Map<string, string>
  follows: Set<string>
  /** Whom the person follows among each event's guests. */
  friendsGoing: Map<string, string[]>
  /** The events in their calendar, which need no recommending, and those events' tags. */
  inCalendar: Set<string>
  likedTags: string[]
}

export interface Hit {
  card: EventCard
  friends: string[]
  distance?: number
  /** The series that it stands for, and how many more dates that has. */
  repeats?: { series: string; more: number }
  reason?: Reason
}

export interface Search extends Viewer {
  filters: Filters
  /** The part of the map on show. */
  box?: Box
  /** The events under a chosen pin. */
  only?: string[]
  limit: number
}

export interface Findings {
  /** Those on the map, or all of them where there is text or no map. */
  here: Hit[]
  hereCount: number
  elsewhere: Hit[]
  elsewhereCount: number
  underWay: EventCard[]
  recommended: Hit[]
  /** Every event on the device, whatever the filters. */
  total: number
}

interface Entry {
  card: EventCard
  uri: string
  host: string
  series: string
}

/** Apps mark repeats in different ways or not at all, so a series is one host's events of one name and place. */
const seriesOf = (card: EventCard, host: string) =>
  hashOf(`${host} ${fold(card.name).replace(/\s*(#|no\.? ?)\d+|\s\d+$/g, '')} ${card.place}`).toString(36)

/** Searches and filters every listed event on the device. */
export class Finder {
  readonly #text = new TextIndex()
  #textIsStale = false
  #entries: Entry[] = []
  #conferences = new Set<string>()
  #holdings?: Holdings

  hold(holdings: Holdings): void {
    this.#holdings = holdings
    this.#textIsStale = true
    const known = new Map(this.#entries.map((entry) => [entry.card.uri, entry]))
    this.#conferences = new Set(
      holdings.cards.filter(({ conference }) => conference).map(({ uri }) => canonicalEventUri(uri)),
    )
    this.#entries = holdings.cards.toSorted(bySoonest).map((card) => {
      const entry = known.get(card.uri)
      if (entry && entry.card.name === card.name && entry.card.place === card.place) return { ...entry, card }
      const host = addressOf(card.uri).repo
      return { card, uri: canonicalEventUri(card.uri), host, series: seriesOf(card, host) }
    })
  }

  /** Apart from `hold`, so that a list with no text to match need not wait for it. */
  indexText(): void {
    if (!this.#textIsStale) return
    this.#textIsStale = false
    this.#text.update(
      this.#entries.map(({ card, uri, host }) => ({
        id: uri,
        name: card.name,
        rest: [card.place, ...(card.tags ?? []), this.#holdings?.hostNames.get(host)].join(' '),
      })),
    )
  }

  #matching(filters: Filters, viewer: Viewer): Entry[] {
    const { follows, friendsGoing } = this.#holdings ?? {}
    const text = filters.q.trim()
    if (text) this.indexText()
    const tiers = text ? this.#text.search(text) : undefined
    const passes = cardFilter(filters, viewer)
    const entries = this.#entries.filter(
      ({ card, uri, host, series }) =>
        // A talk is reached through its conference, unless it is looked for.
        (tiers ? tiers.has(uri) : !this.#conferences.has(card.parent ?? '')) &&
        (!filters.series || filters.series === series) &&
        (!filters.friends || follows?.has(host) || friendsGoing?.has(uri)) &&
        !hasEnded(card, viewer.now) &&
        passes(card),
    )
    if (!tiers) return entries
    const { 0: byName = [], 1: byRest = [] } = Object.groupBy(entries, ({ uri }) => tiers.get(uri) ?? 0)
    return byName.concat(byRest)
  }

  /** Every match, in order, with each series folded into its next date. */
  #rows(filters: Filters, viewer: Viewer): (Entry & { more?: number })[] {
    const entries = this.#matching(filters, viewer)
    if (filters.series) return entries
    const dates = new Map<string, number>()
    for (const { series } of entries) dates.set(series, (dates.get(series) ?? 0) + 1)
    const folded = new Set<string>()
    const rows: (Entry & { more?: number })[] = []
    for (const entry of entries) {
      const count = dates.get(entry.series) ?? 0
      if (count < MIN_SERIES) rows.push(entry)
      else if (!folded.has(entry.series)) rows.push({ ...entry, more: count - 1 })
      if (count >= MIN_SERIES) folded.add(entry.series)
    }
    return rows
  }

  #hit({ card, uri, series, more }: Entry & { more?: number }, { origin }: Viewer): Hit {
    const friends = this.#holdings?.friendsGoing.get(uri) ?? []
    return { card, friends, distance: distanceTo(card, origin), repeats: more ? { series, more } : undefined }
  }

  #recommend(rows: Entry[], viewer: Viewer): Hit[] {
    const { follows, friendsGoing, inCalendar, likedTags = [] } = this.#holdings ?? {}
    const fresh = rows.filter(({ uri, card }) => !inCalendar?.has(uri) && !isUnderWay(card, viewer.now))
    const candidates = fresh.map(({ card, uri, host }, id) => ({
      id,
      card,
      going: card.going ?? 0,
      interested: card.interested ?? 0,
      hostIsFollowed: !!follows?.has(host),
      followedGuests: friendsGoing?.get(uri)?.length ?? 0,
    }))
    return rank(candidates, { position: viewer.origin, tags: likedTags }, viewer.now)
      .slice(0, HIGHLIGHTS)
      .flatMap(({ id, reason }) => (fresh[id] ? { ...this.#hit(fresh[id], viewer), reason } : []))
  }

  find({ filters, box, only, limit, ...viewer }: Search): Findings {
    const chosen = only && new Set(only)
    const rows = this.#rows(filters, viewer).filter(({ uri }) => !chosen || chosen.has(uri))
    const { q, near: _, place: __, ...narrowing } = filters
    const everywhere = !box || !!q.trim() || !!chosen || !!filters.series
    const isHere = ({ card }: Entry) => everywhere || boxHolds(box, pointOfCard(card))
    const [here, elsewhere] = [rows.filter(isHere), rows.filter((row) => !isHere(row))]
    const browsing = !q.trim() && !chosen && !Object.values(narrowing).some(Boolean)
    const withinReach = browsing ? [...here, ...elsewhere.filter(({ card }) => card.mode)] : []
    return {
      here: here.slice(0, limit).map((row) => this.#hit(row, viewer)),
      hereCount: here.length,
      elsewhere: elsewhere.slice(0, Math.max(0, limit - here.length)).map((row) => this.#hit(row, viewer)),
      elsewhereCount: elsewhere.length,
      underWay: withinReach
        .map(({ card }) => card)
        .filter((card) => isUnderWay(card, viewer.now) && !isCalledOff(card.status ?? 'scheduled'))
        // Tonight's talk before an exhibition that runs all month.
        .toSorted((a, b) => Number(isLong(a)) - Number(isLong(b)))
        .slice(0, HIGHLIGHTS),
      recommended: this.#recommend(withinReach, viewer),
      total: this.#entries.length,
    }
  }

  /** The matches that have a place on the map. `everyDate` leaves series unfolded. */
  placed(filters: Filters, viewer: Viewer, everyDate = false): EventCard[] {
    return (everyDate ? this.#matching(filters, viewer) : this.#rows(filters, viewer))
      .map(({ card }) => card)
      .filter(pointOfCard)
  }

  popularTags(): string[] {
    const uses = Map.groupBy(
      this.#entries.flatMap(({ card }) => card.tags ?? []),
      (tag) => tag,
    )
    return [...uses]
      .toSorted(([, a], [, b]) => b.length - a.length)
      .slice(0, POPULAR_TAGS)
      .map(([tag]) => tag)
  }
}
