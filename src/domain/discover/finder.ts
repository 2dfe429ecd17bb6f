import { boxHolds } from '../../lib/geo/boxes.ts'
import { type Box, boxAround } from '../../lib/geo/sphere.ts'
import { labelTerms, readQuery } from '../../lib/text/search-words.ts'
import { isLong } from '../../lib/time/layout.ts'
import { bySoonest, hasEnded, inCalendarOrder, isUnderWay } from '../../lib/time/schedule.ts'
import { type EventCard, pointOfCard } from '../event/card.ts'
import { isCalledOff } from '../event/event.ts'
import { canonicalEventUri, repoOf } from '../records/uris.ts'
import { readDateWords } from './date-words.ts'
import { cardFilter, distanceTo, type Filters, rangeFilter, type Viewer } from './filters.ts'
import { periodFilter } from './period.ts'
import { type Reason, rank } from './rank.ts'
import { foldRepeats, markThoseAlone, seriesIdOf } from './repeats.ts'
import { type Grades, isSimilar, TextIndex, UNMATCHED, type Words } from './text-index.ts'
import { guessTown, type Town, TOWN_RADIUS } from './town.ts'

const HIGHLIGHTS = 6
const POPULAR_TAGS = 16

/** What the device knows, with hidden hosts' events already left out. */
export interface Holdings {
  cards: EventCard[]
  /** On a device that had no room for every card, the start from which some are missing. */
  incompleteFrom?: number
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
  /** It has only a word that is spelt nearly like the one asked for. */
  similar?: boolean
}

export interface Search extends Viewer {
  filters: Filters
  /** The part of the map on show. */
  box?: Box
  /** Where to look with no map and no `origin`: the town that was chosen, or else a guess from the zone's city. */
  town?: Town
  zoneCity?: Town
  /** The events under a chosen pin. */
  only?: string[]
  limit: number
}

export interface Findings {
  town?: Town
  /** The map's box, or else the one round the origin or the town. */
  area?: Box
  /** Those in the area and within the distance, or all of them where there is text. */
  here: Hit[]
  hereCount: number
  elsewhere: Hit[]
  elsewhereCount: number
  underWay: EventCard[]
  recommended: Hit[]
  /** Every event on the device, whatever the filters. */
  total: number
}

/** What the index's matches add to the device's own. */
export interface Additions {
  described: Hit[]
  past: Hit[]
  /** Some were left out because they have been edited since the index matched them. */
  isOutdated: boolean
}

interface Entry {
  card: EventCard
  uri: string
  host: string
  /** Shared by its dates. */
  series: string
  isAlone: boolean
  /** Kept with the text that they came from, since splitting it is most of the work of indexing. */
  words?: Words & { restText: string }
}

type Match = Entry & { similar?: boolean }

/** An event, or the date that stands for a series that has `more`. */
type Row = Match & { more?: number }

const entryOf = (card: EventCard): Entry => ({
  card,
  uri: canonicalEventUri(card.uri),
  host: repoOf(card.uri),
  series: seriesIdOf(card),
  isAlone: false,
})

const isNamedAlike = (a: EventCard, b: EventCard): boolean =>
  a.name === b.name && a.place === b.place && a.lat === b.lat && a.lon === b.lon

/** An edit that has yet to be sent has no revision of its own, so it is told by its name. */
const isLater = (own: EventCard, indexed: EventCard): boolean =>
  own.cid === indexed.cid ? own.name !== indexed.name : !own.rev || own.rev >= indexed.rev

/** Searches and filters every listed event on the device. */
export class Finder {
  #text?: TextIndex
  #entries: Entry[] = []
  #conferences = new Set<string>()
  #holdings?: Holdings
  #guess?: { zone: string; town: Town }

  hold(holdings: Holdings): void {
    this.#holdings = holdings
    this.#text = this.#guess = undefined
    const known = new Map(this.#entries.map((entry) => [entry.card.uri, entry]))
    this.#conferences = new Set(
      holdings.cards.filter(({ conference }) => conference).map(({ uri }) => canonicalEventUri(uri)),
    )
    this.#entries = inCalendarOrder(holdings.cards.map((event) => ({ event }))).map(({ event: card }) => {
      const entry = known.get(card.uri)
      return entry && isNamedAlike(entry.card, card) ? { ...entry, card } : entryOf(card)
    })
    markThoseAlone(this.#entries)
  }

  #wordsOf(entry: Entry): Words {
    const { card, host } = entry
    const restText = [card.place, card.townNames, ...(card.tags ?? []), this.#holdings?.hostNames.get(host)].join(' ')
    if (entry.words?.restText !== restText)
      entry.words = { name: labelTerms(card.name), rest: labelTerms(restText), restText }
    return entry.words
  }

  /** Apart from `hold`, so that a list with no text to match need not wait for it. */
  indexText(): TextIndex {
    this.#text ??= new TextIndex(this.#entries.map((entry) => this.#wordsOf(entry)))
    return this.#text
  }

  /** The best grade first, and the soonest within it. */
  #inOrderOf(grades: Grades, passes: (entry: Entry) => boolean): Match[] {
    const byGrade: Match[][] = []
    this.#entries.forEach((entry, i) => {
      const grade = grades[i] ?? UNMATCHED
      if (grade === UNMATCHED || !passes(entry)) return
      const matches = (byGrade[grade] ??= [])
      matches.push(isSimilar(grade) ? { ...entry, similar: true } : entry)
    })
    return byGrade.toReversed().flatMap((matches) => matches ?? [])
  }

  /** Whether to guess is decided after the filters, so that a match which they hide hides no other. */
  #withText(text: string, passes: (entry: Entry) => boolean): Match[] {
    for (const grades of this.indexText().searches(readQuery(text))) {
      const matches = this.#inOrderOf(grades, passes)
      if (matches.length) return matches
    }
    return []
  }

  /** "Sunday roast" finds the roasts on Sunday, and then those that are only called so. */
  #withDays(text: string, { now, zone }: Viewer, passes: (entry: Entry) => boolean): Match[] {
    const dated = readDateWords(text, now, zone)
    if (!dated) return this.#withText(text, passes)
    const isInPeriod = periodFilter(dated.period, zone)
    const isOnTheDays = (entry: Entry) => isInPeriod(entry.card) && passes(entry)
    const onTheDays: Match[] = readQuery(dated.rest).words.length
      ? this.#withText(dated.rest, isOnTheDays)
      : this.#unsought(isOnTheDays)
    // A day is spelt right, or it would not have been read: Monday is no guess at Sunday.
    const [grades = new Uint8Array()] = this.indexText().searches(readQuery(text))
    const named = this.#inOrderOf(grades, (entry) => !isInPeriod(entry.card) && passes(entry))
    return [...onTheDays, ...named.filter(({ similar }) => !similar)].toSorted(
      (a, b) => Number(!!a.similar) - Number(!!b.similar),
    )
  }

  /** A talk is reached through its conference, unless it is looked for. */
  #unsought(passes: (entry: Entry) => boolean): Entry[] {
    const isTalk = ({ parent }: EventCard) => !!parent && this.#conferences.has(parent)
    return this.#entries.filter((entry) => !isTalk(entry.card) && passes(entry))
  }

  #filter(filters: Filters, viewer: Viewer): (entry: Entry) => boolean {
    const { follows, friendsGoing } = this.#holdings ?? {}
    const passes = cardFilter(filters, viewer)
    return ({ card, uri, host, series }) =>
      (!filters.series || filters.series === series) &&
      (!filters.friends || !!follows?.has(host) || !!friendsGoing?.has(uri)) &&
      passes(card)
  }

  #matching(filters: Filters, viewer: Viewer): Match[] {
    const text = filters.q.trim()
    const passes = this.#filter(filters, viewer)
    const isWanted = (entry: Entry) => !hasEnded(entry.card, viewer.now) && passes(entry)
    return text ? this.#withDays(text, viewer, isWanted) : this.#unsought(isWanted)
  }

  /** Every match, in order, with each series folded into its next date. */
  #rows(filters: Filters, viewer: Viewer): Row[] {
    const entries = this.#matching(filters, viewer)
    return filters.series ? entries : foldRepeats(entries)
  }

  #hit({ card, uri, series, more, similar }: Row, { origin }: Viewer): Hit {
    const friends = this.#holdings?.friendsGoing.get(uri) ?? []
    return {
      card,
      friends,
      distance: distanceTo(card, origin),
      repeats: more ? { series, more } : undefined,
      similar,
    }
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
    return rank(candidates, { position: viewer.origin, tags: likedTags }, viewer.now, HIGHLIGHTS).flatMap(
      ({ id, reason }) => (fresh[id] ? { ...this.#hit(fresh[id], viewer), reason } : []),
    )
  }

  /** It is asked for with every key, and changes only with the cards. */
  #guessTown(city: Town, { zone, now }: Viewer): Town {
    const coming = () => this.#entries.flatMap(({ card }) => (hasEnded(card, now) ? [] : card))
    if (this.#guess?.zone !== zone) this.#guess = { zone, town: guessTown(city, zone, coming()) }
    return this.#guess.town
  }

  find({ filters, box: onMap, town: chosenTown, zoneCity, only, limit, ...viewer }: Search): Findings {
    const town = chosenTown ?? (zoneCity && this.#guessTown(zoneCity, viewer))
    const centre = viewer.origin ? (filters.km ? undefined : viewer.origin) : town
    const box = onMap ?? (filters.mode === 'virtual' ? undefined : centre && boxAround(centre, TOWN_RADIUS))
    const chosen = only && new Set(only)
    const matches = this.#rows(filters, viewer)
    const rows = chosen ? matches.filter(({ uri }) => chosen.has(uri)) : matches
    const { q, near: _, place: __, ...narrowing } = filters
    const everywhere = !!q.trim() || !!chosen || !!filters.series
    const isInRange = rangeFilter(filters, viewer)
    const isHere = ({ card }: Entry) => (!box || boxHolds(box, pointOfCard(card))) && isInRange(card)
    const [here, elsewhere] = everywhere ? [rows, []] : [rows.filter(isHere), rows.filter((row) => !isHere(row))]
    const browsing = !q.trim() && !chosen && !Object.values(narrowing).some(Boolean)
    const withinReach = browsing ? [...here, ...elsewhere.filter(({ card }) => card.mode)] : []
    return {
      town,
      area: box,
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

  /**
   * The index's answer ages, while the device follows every coming event. So one that the device does not hold has been
   * deleted or unlisted, and one that it holds in a later version may no longer match.
   */
  sift(found: EventCard[], filters: Filters, viewer: Viewer): Additions {
    const held = new Map(this.#entries.map((entry) => [entry.uri, entry]))
    const shown = new Set(this.#matching(filters, viewer).map(({ uri }) => uri))
    const { incompleteFrom = Infinity } = this.#holdings ?? {}
    const [described, past]: [Entry[], Entry[]] = [[], []]
    let isOutdated = false
    for (const indexed of new Map(found.map(entryOf).map((entry) => [entry.uri, entry])).values()) {
      const own = held.get(indexed.uri)
      if (shown.has(indexed.uri)) continue
      if (own && isLater(own.card, indexed.card)) isOutdated = true
      else if (hasEnded(indexed.card, viewer.now)) past.push(indexed)
      else if (own) described.push(own.card.cid === indexed.card.cid ? own : indexed)
      else if ((indexed.card.startsAt ?? Number.MAX_SAFE_INTEGER) >= incompleteFrom) described.push(indexed)
    }
    const passes = this.#filter(filters, viewer)
    // A series' other dates are listed from the device, which could not match them.
    const hitsOf = (entries: Entry[]) =>
      foldRepeats(entries.filter(passes)).map((row) => this.#hit({ ...row, more: undefined }, viewer))
    const latestFirst = past.toSorted((a, b) => bySoonest(b.card, a.card))
    return { described: hitsOf(described), past: hitsOf(latestFirst), isOutdated }
  }

  /** The matches that have a place on the map. `everyDate` leaves series unfolded. */
  placed(filters: Filters, viewer: Viewer, everyDate = false): EventCard[] {
    return (everyDate ? this.#matching(filters, viewer) : this.#rows(filters, viewer))
      .map(({ card }) => card)
      .filter(pointOfCard)
  }

  /** Those of them that the map should go to: similar spellings only if there is nothing better. */
  bestPlaced(filters: Filters, viewer: Viewer): EventCard[] {
    const rows = this.#rows(filters, viewer)
    return rows.flatMap(({ card, similar }) => (similar === rows[0]?.similar && pointOfCard(card) ? card : []))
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
