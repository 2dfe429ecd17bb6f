// Judges each write to one of the person's answers by what they had seen at the device that made it.
import { DISCREET_RSVP, RSVP, SEALED_ANSWER } from '../../../domain/records/nsids.ts'
import { addressOf, canonicalEventUri } from '../../../domain/records/uris.ts'
import { prevailing, readRsvp } from '../../../domain/rsvp/rsvp.ts'
import type { FaultyDevice } from './faulty-device.ts'
import type { World } from './schedule.ts'
import type { Change, Held } from './wire.ts'

const NONE = 'none'
const AUDIENCES = ['anonymous', 'host', 'guests', 'public']

const isAnswer = ({ collection }: Held) => [RSVP, SEALED_ANSWER, DISCREET_RSVP].some((each) => each === collection)
const eventOf = ({ value }: Held) => canonicalEventUri(value.subject.uri)
const statusIn = (state: string) => state.split(' ')[0]
const widthOf = (state: string) => AUDIENCES.indexOf(state.split(' ')[1])

/** Such as "going anonymous". */
export function stateOf(held: Held | undefined): string {
  if (!held) return NONE
  return `${readRsvp(held.value).status} ${held.key ? 'guests' : (held.value.visibility ?? 'public')}`
}

/** A device's latest answer to an event. */
interface Wish {
  state: string
  /** The states that it may replace without a question. */
  known: Set<string>
  wasAsked: boolean
  isGranted: boolean
  /** It was given up, or lost with a device, or its event was deleted. */
  isExcused: boolean
}

export class AnswerOracle {
  readonly #wishes = new Map<string, Map<string, Wish>>()
  /** The number of the commit that last touched each event's answers, and whose it was. */
  readonly #touched: { eventUri: string; device: string; commit: number }[] = []
  readonly #world: World

  constructor(world: World) {
    this.#world = world
  }

  #wishesOf = (device: string) => this.#wishes.get(device) ?? this.#wishes.set(device, new Map()).get(device)

  #answersTo(eventUri: string, held: Iterable<Held> = this.#world.wire.held.values()): Held[] {
    const { did } = this.#world.account
    return [...held].filter((each) => isAnswer(each) && addressOf(each.uri).repo === did && eventOf(each) === eventUri)
  }

  #standing(eventUri: string, held?: Held[]): string {
    return stateOf(prevailing(this.#answersTo(eventUri, held).map((each) => ({ ...each, ...readRsvp(each.value) }))))
  }

  /** `seen` is what the page showed, which is the last wish while that is unsent. */
  wished(device: string, eventUri: string, state: string, seen: string, isPending: boolean): void {
    const earlier = isPending ? this.#wishesOf(device).get(eventUri) : undefined
    const known = new Set([seen, ...(earlier?.known ?? [])])
    const isGranted = this.#standing(eventUri) === state
    this.#wishesOf(device).set(eventUri, { state, known, wasAsked: false, isGranted, isExcused: false })
  }

  asked(device: string, eventUri: string, told: string | undefined, insists: boolean): void {
    const wish = this.#wishesOf(device).get(eventUri)
    if (!wish) return
    for (const state of [this.#standing(eventUri), told]) wish.known.add(state)
    Object.assign(wish, { wasAsked: true, isExcused: wish.isExcused || !insists })
  }

  excuse(device: string, eventUri?: string): void {
    for (const [uri, wish] of this.#wishesOf(device)) if (uri === (eventUri ?? uri)) wish.isExcused = true
  }

  /** Gives the way to bring back, with an export, the wishes that are unsent now. */
  exported(device: string): () => void {
    const wishes = new Map(this.#wishesOf(device))
    return () => {
      this.#wishes.set(device, new Map(wishes))
      this.excuse(device)
    }
  }

  committed(device: FaultyDevice, changes: Change[], heldBefore: Held[]): void {
    for (const change of changes) {
      const held = change.after ?? change.before
      if (!held || !isAnswer(held)) continue
      const eventUri = eventOf(held)
      const wish = this.#wishesOf(device.name).get(eventUri)
      if (change.after) this.#judge(device, wish, change.after, this.#standing(eventUri, heldBefore))
      this.#touched.push({ eventUri, device: device.name, commit: this.#world.commits })
      const standing = this.#standing(eventUri)
      for (const other of [...this.#wishes.values()].flatMap((wishes) => wishes.get(eventUri) ?? []))
        if (statusIn(other.state) === statusIn(standing)) other.isGranted = true
      // A withdrawal that is being sent at this moment may find nothing to delete.
      for (const other of this.#world.devices.filter((each) => each !== device && each.isSending))
        if (this.#wishesOf(other.name).get(eventUri)?.state === NONE) this.excuse(other.name, eventUri)
      if (wish && statusIn(wish.state) === statusIn(stateOf(change.after))) wish.isGranted = true
    }
  }

  #judge(device: FaultyDevice, wish: Wish | undefined, after: Held, prior: string): void {
    const { breach } = this.#world
    const [eventUri, state] = [eventOf(after), stateOf(after)]
    // An earlier answer that was already on its way cannot be called back.
    if (!wish || (wish.state !== state && wish.known.has(state))) return
    if (widthOf(state) > widthOf(wish.state) && !wish.wasAsked)
      breach('an answer is shown to more people than was chosen')

    // Two devices that write at the same moment cannot know of each other.
    const isRace = this.#touched.some(
      (each) => each.eventUri === eventUri && each.device !== device.name && each.commit > device.sendingSince,
    )
    // A sealed answer under a key that the device lacks, and the Worker's while it is down, cannot be seen.
    const isHidden = prior.endsWith('guests') ? !after.key : device.missedVault && widthOf(prior) < 2 && prior !== NONE
    if (!isRace && !isHidden && prior !== state && !wish.known.has(prior)) {
      if (prior === NONE) breach('a withdrawal is undone')
      else if (widthOf(state) > widthOf(prior)) breach('a discreet answer is published')
      // A device that has never seen an answer replaces an older one.
      else if (!wish.known.has(NONE)) breach('an answer is lost')
    }
    // The Worker has no revisions, so a write to it whose reply was lost may be made again.
    if (after.collection !== DISCREET_RSVP && !isRace) wish.known = new Set([state])
  }

  /** For when every outbox is empty. */
  finish(): void {
    const { breach, devices } = this.#world
    for (const [device, wishes] of this.#wishes) {
      for (const [eventUri, { isGranted, isExcused }] of wishes) {
        if (!isGranted && !isExcused) breach(`an answer is lost: ${device}’s to ${eventUri}`)
        // Devices that answer at the same moment can each make a record. One answer never makes two.
        const inPublic = this.#answersTo(eventUri).filter(({ collection }) => collection === RSVP)
        if (
          inPublic.length > devices.length ||
          new Set(inPublic.map(({ value }) => value.createdAt)).size < inPublic.length
        )
          breach('an answer is doubled')
      }
    }
  }
}
