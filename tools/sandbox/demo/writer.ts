import { TID } from '@atproto/common-web'
import type { Temporal } from 'temporal-polyfill'
import { ADDRESS } from '../../../src/domain/place/place.ts'
import { acceptableKey } from '../../../src/domain/records/keys.ts'
import { EVENT, FOLLOW, PROFILE } from '../../../src/domain/records/nsids.ts'
import { recordUri } from '../../../src/domain/records/uris.ts'
import { DAY, HOUR } from '../../../src/lib/time/instants.ts'
import type { NewRecord, RecordRef, SandboxAccount } from '../account.ts'
import { roll } from './dice.ts'
import { addressOf, type Draft, eventRecords } from './event-shapes.ts'
import type { DemoEvent } from './listings.ts'
import { FEATURED, type Person } from './people.ts'
import { drawAvatar, drawCover, type Picture } from './pictures.ts'
import { rsvpRecord } from './rsvp-shapes.ts'
import { answersOf } from './social.ts'

export interface PublishedEvent extends Draft {
  ref: RecordRef
}

/** Writes one person's demo records. */
export class DemoWriter {
  readonly person: Person
  readonly account: SandboxAccount
  readonly #now: number

  constructor(person: Person, account: SandboxAccount, now: Temporal.Instant) {
    this.person = person
    this.account = account
    this.#now = now.epochMilliseconds
  }

  async writeProfile(followedDids: string[]): Promise<void> {
    const { id, displayName, bio } = this.person
    const hasAvatar = FEATURED.includes(this.person) || roll(`${id} avatar`) < 0.6
    const avatar = hasAvatar ? await this.#upload(await drawAvatar(id)) : undefined
    const description = `${bio}\n\nAn invented account from Muster’s demo data.`
    const follows = followedDids.map((subject, index) => {
      const { rkey, createdAt } = stampAt(this.#now - 90 * DAY + index * HOUR)
      return { collection: FOLLOW, rkey, record: { subject, createdAt } }
    })
    await this.#create([
      { collection: PROFILE, rkey: 'self', record: { displayName, description, avatar } },
      ...follows,
    ])
  }

  async writeEvents(allEvents: DemoEvent[], issuerDid?: string): Promise<PublishedEvent[]> {
    const drafts: Draft[] = []
    for (const event of allEvents.filter(({ host }) => host === this.person))
      drafts.push(await this.#draft(event, drafts))
    const planned = drafts.map((draft) => ({
      draft,
      records: eventRecords(draft).map((event) => withTerms(event, draft, issuerDid)),
    }))
    const refOf = await this.#create(planned.flatMap(({ records }) => records))
    // Answers point at an event's first record, as they did before it was migrated.
    return planned.flatMap(({ draft, records }) =>
      records.slice(0, 1).map((record) => ({ ...draft, ref: refOf(record) })),
    )
  }

  async writeAnswers(events: PublishedEvent[]): Promise<void> {
    const records = events.flatMap((event) =>
      answersOf(this.person, event).map(({ app, status }, index) => {
        const days = 1 + index + roll(`${this.person.id} ${event.rkey}`)
        const stamp = stampAt(Date.parse(event.createdAt) + days * DAY)
        return rsvpRecord(app, { ...stamp, status, subject: event.ref })
      }),
    )
    await this.#create(records)
  }

  async #draft(event: DemoEvent, earlier: Draft[]): Promise<Draft> {
    const { name, week, start, cover, venue, placeBy, talk } = event
    const daysOfNotice = 4 + roll(`${name} ${week} notice`) * 20
    const stamp = stampAt(Math.min(this.#now, start?.epochMilliseconds ?? Infinity) - daysOfNotice * DAY)
    const uriOfFirst = (wanted: string | undefined) => {
      const rkey = earlier.find((draft) => draft.name === wanted)?.rkey
      return rkey && recordUri({ repo: this.account.did, collection: EVENT, rkey })
    }
    const place = placeBy && venue && { collection: ADDRESS, rkey: stamp.rkey, record: addressOf(venue) }
    return {
      ...event,
      ...stamp,
      coverBlob: cover && (await this.#upload(await drawCover(cover, name))),
      placeRef: place && (await this.#create([place]))(place),
      firstOfSeriesUri: uriOfFirst(name),
      conferenceUri: uriOfFirst(talk?.of),
    }
  }

  #upload({ bytes, mimeType }: Picture) {
    return this.account.uploadBlob(bytes, mimeType)
  }

  /** Creates `records`, and returns a look-up of where any of them is stored. */
  async #create(records: NewRecord[]): Promise<(record: NewRecord) => RecordRef> {
    const uriOf = ({ collection, rkey }: NewRecord) => recordUri({ repo: this.account.did, collection, rkey })
    // The PDS refuses a batch that has two records under one key.
    const distinct = [...new Map(records.map((record) => [uriOf(record), record])).values()]
    const stored = await this.account.createMany(distinct)
    return (record) => {
      const found = stored.find(({ uri }) => uri === uriOf(record))
      if (!found) throw new Error(`The PDS did not store ${uriOf(record)}`)
      return found
    }
  }
}

/** Adds how guests get in, which only Muster writes. */
function withTerms(event: NewRecord, { capacity, ticketed }: Draft, issuerDid: string | undefined): NewRecord {
  const admission = capacity && { entry: 'approval', approval: true, capacity }
  return { ...event, record: { ...event.record, admission, issuers: ticketed && issuerDid ? [issuerDid] : undefined } }
}

/** The key and date of a record made at `time`. */
function stampAt(time: number): { rkey: string; createdAt: string } {
  const rkey = acceptableKey(TID.fromTime(Math.round(time * 1000), 0).toString())
  return { rkey, createdAt: new Date(time).toISOString() }
}
