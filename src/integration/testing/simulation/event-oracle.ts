// Judges each commit to an event or series by what the person at that device had seen and chosen. Every text is written
// once, so finding it tells whose edit it is. A subject is an event, or a series with all its dates.
import { EVENT, SEALED_EVENT, SEALED_SERIES, SERIES } from '../../../domain/records/nsids.ts'
import { addressOf, recordUri } from '../../../domain/records/uris.ts'
import type { Change, Held, Wire } from './wire.ts'

export const AUDIENCES = ['link', 'followers', 'unlisted', 'public']
export const FIELDS = ['name', 'description'] as const

const rank = (audience: string) => AUDIENCES.indexOf(audience)
const isSeries = ({ collection }: Held) => collection === SERIES || collection === SEALED_SERIES
const isSubject = (held: Held) => isSeries(held) || held.collection === EVENT || held.collection === SEALED_EVENT
const eventIn = (held: Held) => (isSeries(held) ? held.value.template : held.value)
const listing = (event) => (event.preferences?.showInDiscovery === false ? 'unlisted' : 'public')
const audienceOf = (held: Held): string => held.audience ?? listing(eventIn(held))
const identityOf = (held: Held) => recordUri({ ...addressOf(held.uri), collection: isSeries(held) ? SERIES : EVENT })

export const textsIn = (value: unknown): string[] => JSON.stringify(value ?? '').match(/text \d+/g) ?? []
export const shownAudience = (event): string => event.$seal?.audience ?? listing(event)
/** An audience with its key, so that a new link is another state. */
const stateOf = (audience: string, key = '') => `${audience} ${key}`

/** What the person at one device knows of a subject, and has asked for. */
interface Mind {
  texts: Set<string>
  states: Set<string>
  audiences: Set<string>
  mayRevive: boolean
}

interface Text {
  subject: string
  device: string
  /** The widest audience that anyone has chosen for it. */
  limit: string
  hasLanded: boolean
  /** It was written over on its own device, given up when the person was asked, or lost with a device. */
  isExcused: boolean
  /** The narrower audience that its own device chose before it had left. */
  hiddenAs?: string
}

export class EventOracle {
  /** By the start that each was made with. */
  readonly subjects = new Map<string, string>()
  readonly texts = new Map<string, Text>()
  /** Series in which the person has decided about a single date, so that their dates may rightly differ. */
  readonly uneven = new Set<string>()
  readonly #minds = new Map<string, Mind>()
  readonly #subjectOfDate = new Map<string, string>()
  readonly #deleted = new Set<string>()
  readonly #deletedUnread = new Set<string>()
  readonly #replacedKeys = new Set<string>()
  readonly #deletions = new Map<string, string>()
  readonly #wire: Wire
  readonly #breach: (what: string) => void

  constructor(wire: Wire, breach: (what: string) => void) {
    this.#wire = wire
    this.#breach = breach
  }

  #subjectOf(held: Held): string {
    const identity = identityOf(held)
    if (held.value.series) this.#subjectOfDate.set(identity, held.value.series.uri)
    return this.subjectOfUri(identity)
  }

  subjectOfUri = (uri: string): string => this.#subjectOfDate.get(uri) ?? uri

  subjectOfShown({ uri, value }): string {
    if (value.series) this.#subjectOfDate.set(uri, value.series.uri)
    return this.subjectOfUri(uri)
  }

  heldOf = (subject: string): Held[] =>
    [...this.#wire.held.values()].filter((held) => isSubject(held) && this.#subjectOf(held) === subject)

  #mind(device: string, subject: string): Mind {
    const fresh = {
      texts: new Set<string>(),
      states: new Set<string>(),
      audiences: new Set<string>(),
      mayRevive: false,
    }
    return this.#minds.get(device + subject) ?? this.#minds.set(device + subject, fresh).get(device + subject)
  }

  /** The person acts on a subject with these versions of it before them. */
  saw(device: string, subject: string, events): void {
    const mind = this.#mind(device, subject)
    for (const text of textsIn(events)) mind.texts.add(text)
    for (const event of events) mind.states.add(stateOf(shownAudience(event), event.$seal?.key))
  }

  wrote(device: string, subject: string, text: string, audience: string): void {
    this.#mind(device, subject).texts.add(text)
    this.texts.set(text, { subject, device, limit: audience, hasLanded: false, isExcused: false })
  }

  excuse(isMeant: (text: Text, written: string) => boolean): void {
    for (const [written, text] of this.texts) if (isMeant(text, written)) text.isExcused = true
  }

  #allow(texts: Iterable<string>, audience: string): void {
    for (const text of [...texts].map((each) => this.texts.get(each))) {
      if (rank(audience) > rank(text.limit)) text.limit = audience
      if (rank(audience) > rank(text.hiddenAs)) text.hiddenAs = undefined
    }
  }

  chose(device: { name: string; isSending: boolean }, subject: string, audience: string, events): void {
    this.#mind(device.name, subject).audiences.add(audience)
    this.#allow(textsIn(events), audience)
    // A write that is already on its way cannot be called back.
    if (device.isSending) return
    for (const text of textsIn(events).map((each) => this.texts.get(each)))
      if (text.device === device.name && !text.hasLanded) text.hiddenAs = audience
  }

  deleted(device: string, eventUri: string): void {
    this.#deletions.set(eventUri, device)
  }

  /** The person has been asked about a subject, and so has been told how it stands. */
  asked(device: string, subject: string, shown, insists: boolean): void {
    const mind = this.#mind(device, subject)
    const held = this.heldOf(subject)
    this.saw(device, subject, shown)
    for (const text of textsIn(held)) mind.texts.add(text)
    for (const each of held) mind.states.add(stateOf(audienceOf(each), each.key))
    for (const [uri, by] of this.#deletions)
      if (by === device && this.subjectOfUri(uri) === subject) this.#deletions.delete(uri)
    if (!insists) return
    mind.mayRevive = true
    for (const [uri] of this.#deletions) if (this.subjectOfUri(uri) === subject) this.#deletions.delete(uri)
  }

  /** The person deletes a subject that their device cannot open, and so whatever it holds. */
  deletesUnread(device: string, subject: string): void {
    this.#deletedUnread.add(device + subject)
  }

  /** The person chooses to send again a change from an export, with the key that it had. */
  repeated(key: string | undefined): void {
    for (const replaced of this.#replacedKeys) if (key && replaced.endsWith(key)) this.#replacedKeys.delete(replaced)
  }

  /** The person agrees that all of a subject's texts be shown to an audience. */
  agreed(device: string, subject: string, audience: string): void {
    this.#allow(this.#mind(device, subject).texts, audience)
  }

  /** A choice is used up once its device has nothing left to send. */
  settled(device: string): void {
    for (const [key, mind] of this.#minds)
      if (key.startsWith(device)) Object.assign(mind, { audiences: new Set(), states: new Set(), mayRevive: false })
  }

  /** The device has lost all that it had not sent. */
  wiped(device: string): void {
    this.excuse((text) => text.device === device)
    for (const text of this.texts.values()) if (text.device === device) text.hiddenAs = undefined
    for (const [uri, by] of this.#deletions) if (by === device) this.#deletions.delete(uri)
  }

  /** Gives the way to bring back, with an export, the choices that are unsent now. */
  exported(device: string): () => void {
    const copies = [...this.#minds]
      .filter(([key]) => key.startsWith(device))
      .map(([key, mind]) => [key, structuredClone(mind)] as const)
    return () => {
      for (const [key, mind] of copies)
        Object.assign(this.#minds.get(key), { states: mind.states, audiences: mind.audiences })
    }
  }

  committed(device: string, changes: Change[], heldBefore: Held[]): void {
    const earlier = heldBefore.filter(isSubject)
    for (const { after } of changes) if (after && isSubject(after)) this.#judgeWrite(device, after, earlier)
    const left = new Set([...this.#wire.held.values()].filter(isSubject).map(identityOf))
    for (const { before, after } of changes)
      if (before && !after && isSubject(before) && !left.has(identityOf(before))) this.#judgeDelete(device, before)
  }

  #judgeWrite(device: string, after: Held, earlier: Held[]): void {
    const [identity, subject, audience] = [identityOf(after), this.#subjectOf(after), audienceOf(after)]
    const mind = this.#mind(device, subject)
    const before = earlier.find((held) => identityOf(held) === identity)
    // A new date is judged by the series that it joins.
    const prior = before ?? earlier.find((held) => identityOf(held) === subject)

    if (!before && this.#deleted.has(identity) && !mind.mayRevive) this.#breach('something deleted is back')
    if (prior && rank(audience) > rank(audienceOf(prior))) {
      const isChosen = mind.audiences.has(audience) && mind.states.has(stateOf(audienceOf(prior), prior.key))
      if (!isChosen && (before || !this.uneven.has(subject))) this.#breach('an audience is widened')
    }
    const isReplaced = (of: string) => this.#replacedKeys.has(of + after.key)
    if (after.key !== before?.key && (isReplaced(identity) || (!before && isReplaced(subject))))
      this.#breach('a replaced key is used')
    if (before?.key && before.key !== after.key) this.#replacedKeys.add(identity + before.key)
    mind.states.add(stateOf(audience, after.key))

    const [had, has] = [textsIn(before?.value), textsIn(after.value)]
    if (had.some((text) => !has.includes(text) && !mind.texts.has(text))) this.#breach('an edit is lost')
    for (const text of has.map((each) => this.texts.get(each))) {
      if (rank(audience) > rank((text.hasLanded ? undefined : text.hiddenAs) ?? text.limit))
        this.#breach('a private text is shown')
    }
    for (const text of has) this.texts.get(text).hasLanded = true
  }

  #judgeDelete(device: string, before: Held): void {
    const [identity, subject] = [identityOf(before), this.#subjectOf(before)]
    this.#deleted.add(identity)
    this.#deletions.delete(identity)
    // A date that a new rule drops goes with whatever it has.
    const isWhole = identity === subject && !this.#deletedUnread.has(device + subject)
    if (isWhole && textsIn(before.value).some((text) => !this.#mind(device, subject).texts.has(text)))
      this.#breach('a later edit is deleted')
  }

  #judgeSeries(subject: string, held: Held[]): void {
    const series = held.find(isSeries)
    const dates = held.filter(({ value }) => value.series)
    if (!series || this.uneven.has(subject)) return
    const differ = (read: (each: Held) => unknown) => new Set([series, ...dates].map(read)).size > 1
    if (differ((each) => stateOf(audienceOf(each), each.key)))
      this.#breach('the dates of a series have different audiences')
    if (FIELDS.some((field) => differ((each) => eventIn(each)[field])))
      this.#breach('an edit for all dates is missing from some')
    if (new Set(dates.map(({ value }) => value.series.index)).size < dates.length) this.#breach('a date is doubled')
  }

  /** For when every outbox is empty. */
  finish(): void {
    const all = [...this.#wire.held.values()].filter(isSubject)
    for (const [start, subject] of this.subjects) {
      const held = this.heldOf(subject)
      const strays = all.filter((each) => eventIn(each).startsAt === start && this.#subjectOf(each) !== subject)
      if (strays.length || new Set(held.map(identityOf)).size < held.length) this.#breach('an event is doubled')
      this.#judgeSeries(subject, held)
    }
    for (const [uri] of this.#deletions)
      if (all.some((held) => identityOf(held) === uri)) this.#breach('a delete is lost')
    for (const [written, { hasLanded, isExcused }] of this.texts)
      if (!hasLanded && !isExcused) this.#breach(`an edit is lost: ${written} never arrived`)
  }
}
