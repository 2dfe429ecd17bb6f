import { TID } from '@atproto/common-web'
import { ADDRESS, GEO } from '../../../src/domain/place/place.ts'
import { EVENT, PROFILE, RSVP } from '../../../src/domain/records/nsids.ts'
import { DAY, HOUR, writeInstant } from '../../../src/lib/time/instants.ts'
import { Random } from '../random.ts'

// The public network has about 46 events to a host, 0.43 RSVPs to an event and 4.4 RSVPs to a guest.
const EVENTS_PER_HOST = 46
const RSVPS_PER_EVENT = 0.43
const EVENTS_PER_GUEST = 10

export const CITIES = [
  { locality: 'Boulder', country: 'US', lat: 40.015, lon: -105.271 },
  { locality: 'London', country: 'GB', lat: 51.509, lon: -0.126 },
  { locality: 'Berlin', country: 'DE', lat: 52.524, lon: 13.411 },
  { locality: 'New York', country: 'US', lat: 40.714, lon: -74.006 },
  { locality: 'Montréal', country: 'CA', lat: 45.509, lon: -73.588 },
  { locality: 'Tokyo', country: 'JP', lat: 35.69, lon: 139.692 },
  { locality: 'Paris', country: 'FR', lat: 48.853, lon: 2.349 },
  { locality: 'Seattle', country: 'US', lat: 47.606, lon: -122.332 },
  { locality: 'São Paulo', country: 'BR', lat: -23.548, lon: -46.636 },
  { locality: 'Melbourne', country: 'AU', lat: -37.814, lon: 144.963 },
  { locality: 'Amsterdam', country: 'NL', lat: 52.374, lon: 4.89 },
  { locality: 'Nairobi', country: 'KE', lat: -1.283, lon: 36.817 },
  { locality: 'Stockholm', country: 'SE', lat: 59.329, lon: 18.069 },
  { locality: 'Vancouver', country: 'CA', lat: 49.25, lon: -123.119 },
  { locality: 'Lisbon', country: 'PT', lat: 38.717, lon: -9.133 },
  { locality: 'Suva', country: 'FJ', lat: -18.142, lon: 178.441 },
]

const spelling = new Random(1)
const syllable = () => spelling.pick(Array.from('bcdfghjklmnprstvz')) + spelling.pick(Array.from('aeioué'))

export const WORDS = Array.from({ length: 20_000 }, () =>
  Array.from({ length: 2 + spelling.below(3) }, syllable).join(''),
)
export const TAGS = WORDS.slice(100, 300)

/** A made-up network of a given size, as the frames in which Jetstream would send it. */
export class World {
  readonly hosts: string[]
  readonly #guests: string[]
  readonly #random: Random
  readonly #now = Date.now()
  readonly #size: number

  constructor(size: number, seed: number) {
    this.#size = size
    this.#random = new Random(seed)
    const accounts = (count: number) => Array.from({ length: Math.ceil(count) }, () => `did:plc:${this.#base32(24)}`)
    this.hosts = accounts(size / EVENTS_PER_HOST)
    this.#guests = accounts(size / EVENTS_PER_GUEST)
  }

  /** With `profiles`, each host's name and picture follow their first event. */
  *frames({ profiles = false } = {}): Generator<string> {
    const undescribed = new Set(profiles ? this.hosts : [])
    const random = this.#random
    const events: { uri: string; cid: string }[] = []
    for (let count = 0; count < this.#size; count++) {
      const host = random.favour(this.hosts)
      const { frame, ...subject } = this.#commit(host, EVENT, this.#event())
      events.push(subject)
      yield frame
      if (undescribed.delete(host)) yield this.#profile(host)
      if (!random.chance(RSVPS_PER_EVENT)) continue
      const status = `${RSVP}#${random.favour(['going', 'interested', 'notgoing'])}`
      const rsvp = { subject: random.favour(events), status, createdAt: writeInstant(this.#now) }
      yield this.#commit(random.pick(this.#guests), RSVP, rsvp).frame
    }
  }

  #profile(did: string): string {
    const avatar = { $type: 'blob', ref: { $link: `bafkrei${this.#base32(52)}` } }
    return this.#commit(did, PROFILE, { displayName: this.#text(2), avatar }, 'self').frame
  }

  #commit(did: string, collection: string, record: object, rkey = `3m${this.#base32(11)}`) {
    const rev = TID.nextStr()
    const commit = {
      rev,
      operation: 'create',
      collection,
      rkey,
      cid: `bafyrei${this.#base32(52)}`,
    }
    const frame = { did, time_us: this.#now * 1000, kind: 'commit', commit: { ...commit, record } }
    return { frame: JSON.stringify(frame), uri: `at://${did}/${collection}/${commit.rkey}`, cid: commit.cid }
  }

  /** Two thirds are in the past year and a third in the next six months. One in twenty lasts for days or months. */
  #event(): object {
    const random = this.#random
    const startsAt = Math.round((this.#now + random.between(-365, 182) * DAY) / (HOUR / 2)) * (HOUR / 2)
    const length = random.chance(0.95) ? (1 + random.below(4)) * HOUR : random.favour([1, 2, 3, 7, 30, 90, 300]) * DAY
    const online = random.chance(0.15)
    const cover = { role: 'thumbnail', content: { $type: 'blob', ref: { $link: `bafkrei${this.#base32(52)}` } } }
    return {
      name: this.#text(2 + random.below(4)),
      description: this.#text(20 + random.below(130)),
      createdAt: writeInstant(this.#now),
      startsAt: writeInstant(startsAt),
      endsAt: writeInstant(startsAt + length),
      mode: `${EVENT}#${online ? 'virtual' : 'inperson'}`,
      status: `${EVENT}#${random.chance(0.02) ? 'cancelled' : 'scheduled'}`,
      locations: online ? [] : this.#locations(),
      media: random.chance(0.3) ? [cover] : [],
      preferences: { showInDiscovery: random.chance(0.97) },
      additionalData: { tags: Array.from({ length: random.below(3) }, () => random.favour(TAGS)) },
    }
  }

  /** Most have only an address, and so all stand on the one point that the gazetteer has for their city. */
  #locations(): object[] {
    const random = this.#random
    const { lat, lon, ...town } = random.favour(CITIES)
    const address = { $type: ADDRESS, name: this.#text(2), ...town }
    const near = (degrees: number) => String(degrees + random.between(-0.5, 0.5) * random.fraction() ** 2)
    return random.chance(0.6) ? [address] : [address, { $type: GEO, latitude: near(lat), longitude: near(lon) }]
  }

  #text(words: number): string {
    return Array.from({ length: words }, () => this.#random.favour(WORDS)).join(' ')
  }

  #base32(length: number): string {
    return Array.from({ length }, () => 'abcdefghijklmnopqrstuvwxyz234567'.charAt(this.#random.below(32))).join('')
  }
}
