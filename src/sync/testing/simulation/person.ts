import { expect } from 'vitest'
import { RSVP_STATUSES } from '../../../core/records/rsvp.ts'
import { HOUR, writeInstant } from '../../../core/time/instants.ts'
import { deleteEvent } from '../../../store/commands/delete-event.ts'
import { conflictOf, insist, resolveConflict } from '../../../store/commands/resolve.ts'
import { discard, isCreate } from '../../../store/outbox.ts'
import type { Intent } from '../../../store/intents.ts'
import type { FaultyDevice } from './faulty-device.ts'
import type { World } from './schedule.ts'
import { FIELDS } from './wishes.ts'

const MOST_EVENTS = 3

/** Uses the commands as the screens do, going only by what a device shows, and notes each wish that one accepted. */
export class Person {
  readonly #world: World
  #texts = 0

  constructor(world: World) {
    this.#world = world
  }

  #text = (): string => `text ${++this.#texts}`

  async #pickShown({ real }: FaultyDevice, uris: string[]) {
    const shown = await Promise.all(uris.map(real.show))
    const live = shown.filter((each) => each && !each.removed)
    return live.length ? this.#world.random.pick(live) : undefined
  }

  async create(device: FaultyDevice): Promise<void> {
    const { wishes, note } = this.#world
    if (wishes.events.size >= MOST_EVENTS) return
    const startsAt = writeInstant(Date.UTC(2099, 0) + wishes.events.size * HOUR)
    const fields = { startsAt, name: this.#text(), description: this.#text() }
    const uri = await device.real.create(fields)
    wishes.created(uri, fields)
    note(`${device.name} creates ${uri}: ${fields.name}, ${fields.description}`)
  }

  async edit(device: FaultyDevice): Promise<void> {
    const { wishes, note, random } = this.#world
    const shown = await this.#pickShown(device, [...wishes.events.keys()])
    if (!shown) return
    const [field, text] = [random.pick([...FIELDS]), this.#text()]
    await device.real.edit(shown.uri, { [field]: text })
    wishes.replaced(shown.uri, field, shown.value[field], text)
    note(`${device.name} edits ${shown.uri}: ${String(shown.value[field])} becomes ${text}`)
    expect((await device.real.show(shown.uri)).value[field], 'an edit is not shown').toBe(text)
  }

  async delete(device: FaultyDevice): Promise<void> {
    const { wishes, note, devices } = this.#world
    const shown = await this.#pickShown(device, [...wishes.events.keys()])
    if (!shown) return
    await deleteEvent(device.store, device.real.did, shown.uri, device.real.network.now())
    // A PDS keeps no trace of a delete, so a device that never heard its own create confirmed may make it again.
    const unconfirmed = (await Promise.all(devices.map(({ real }) => real.outbox()))).flat().filter(isCreate)
    const event = wishes.events.get(shown.uri)
    event.fate =
      event.fate === 'unsure' || unconfirmed.some(({ eventUri }) => eventUri === shown.uri) ? 'unsure' : 'deleted'
    note(`${device.name} deletes ${shown.uri}`)
  }

  async answer(device: FaultyDevice): Promise<void> {
    const { wishes, note, random, invitations } = this.#world
    const shown = await this.#pickShown(device, [...invitations.map(({ uri }) => uri), ...wishes.events.keys()])
    const status = random.pick([...RSVP_STATUSES, null].filter((each) => each !== shown.answer.status))
    const lastId = Math.max(0, ...(await device.real.outbox()).map(({ id }) => id))
    await device.real.answer(shown.uri, status)
    const queued = (await device.real.outbox()).find(({ id }) => id > lastId)
    if (queued) wishes.answered(device.name, queued.id, shown.uri, status)
    note(`${device.name} answers ${shown.uri}: ${shown.answer.status} becomes ${status}`)
    expect((await device.real.show(shown.uri)).answer.status, 'an answer is not shown').toBe(status)
  }

  /** Settles the first unsent change that asks for a decision. */
  async decide(device: FaultyDevice): Promise<void> {
    const { wishes, note, random } = this.#world
    const intent = (await device.real.outbox()).find(({ problem }) => problem)
    if (!intent) return
    const { id, eventUri, problem } = intent
    const keepsOwn = random.chance(0.5) && problem.kind !== 'refused'
    note(`${device.name} meets ${problem.kind} on ${eventUri}, and ${keepsOwn ? 'insists' : 'yields'}`)
    const event = wishes.events.get(eventUri)
    const isGone = event && event.fate !== 'kept'
    if (problem.kind === 'refused' || problem.kind === 'deletedElsewhere') {
      expect(isGone, `${JSON.stringify(problem)} without cause`).toBe(true)
    }
    if (problem.kind === 'conflict') return this.#settleConflict(device, intent, keepsOwn)
    await (keepsOwn ? insist : discard)(device.store, id)
    if (keepsOwn && problem.kind === 'deletedElsewhere') event.fate = 'unsure'
  }

  async #settleConflict({ store, real }: FaultyDevice, intent: Intent, keepsOwn: boolean): Promise<void> {
    const conflict = await conflictOf(store, intent)
    if (!conflict) {
      await discard(store, intent.id)
      return
    }
    const { fields, mine, theirs } = conflict
    await resolveConflict(store, intent.id, theirs, keepsOwn ? [] : fields)
    const { value } = await real.show(intent.eventUri)
    for (const field of fields) {
      if (keepsOwn) this.#world.wishes.replaced(intent.eventUri, field, theirs[field], value[field])
      else this.#world.wishes.replaced(intent.eventUri, field, mine[field])
    }
  }
}
