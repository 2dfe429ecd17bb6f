import { retry } from '../../../store/outbox/attempts.ts'
import { inBatches } from '../../../store/outbox/batches.ts'
import { discard } from '../../../store/outbox/discard.ts'
import { eventRecord } from '../../../sync/testing/device.ts'
import { expect } from 'vitest'
import { RSVP_STATUSES } from '../../../domain/rsvp/rsvp.ts'
import { usualRepeat } from '../../../domain/series/repeat.ts'
import { DAY, MINUTE, writeInstant } from '../../../lib/time/instants.ts'
import { ownEvents } from '../../../store/event/own-events.ts'
import { conflictOf, insist, resolveConflict } from '../../../store/outbox/resolve.ts'
import { addKeys, openSealed } from '../../../store/sealed/open-sealed.ts'
import { deleteWithSeries } from '../../../store/series/delete-series.ts'
import { saveWithSeries } from '../../../store/series/edit-series.ts'
import { seriesAt } from '../../../store/series/read-series.ts'
import { audienceFields, editAs, labels } from '../decisions.ts'
import { AUDIENCES, FIELDS, shownAudience, textsIn } from './event-oracle.ts'
import type { FaultyDevice } from './faulty-device.ts'
import type { World } from './schedule.ts'

const MOST_SUBJECTS = 4
export const FIRST_START = Date.UTC(2099, 0, 6, 12)
/** So far apart that a series has three dates ahead. */
export const SERIES_WEEKS = 12

/** Uses the commands as the screens do, going only by what a device shows, and tells the oracles what they saw and chose. */
export class Person {
  readonly #world: World
  #texts = 0

  constructor(world: World) {
    this.#world = world
  }

  #text = (): string => `text ${++this.#texts}`

  /** The person's own events that the device can show whole, in a fixed order. */
  async #shownOn({ real, store }: FaultyDevice) {
    const shown = await Promise.all((await ownEvents(store, real.did)).map(({ eventUri }) => real.show(eventUri)))
    return shown
      .filter((each) => each?.value && !each.removed && !each.locked)
      .toSorted((a, b) => a.event.startsAt - b.event.startsAt || (a.uri < b.uri ? -1 : 1))
  }

  /** Every version of a subject that the device shows: its dates and its template. */
  async #versionsOf(device: FaultyDevice, subject: string) {
    const dates = (await this.#shownOn(device)).filter((each) => this.#world.events.subjectOfShown(each) === subject)
    const template = (await seriesAt(device.store, subject))?.template
    return {
      dates,
      hasTemplate: !!template,
      versions: [...dates.map(({ value }) => value), ...(template ? [template] : [])],
    }
  }

  /** Opens one of the person's events, with as good a chance for a series as for a single event. */
  async #open(device: FaultyDevice) {
    const { events, random } = this.#world
    const bySubject = [...Map.groupBy(await this.#shownOn(device), (each) => events.subjectOfShown(each))]
    if (!bySubject.length) return undefined
    const [subject, dates] = random.pick(bySubject)
    const { versions, hasTemplate } = await this.#versionsOf(device, subject)
    const shown = random.pick(dates)
    // With no series record to be had, the editor changes the one date.
    if (shown.uri !== subject && !(hasTemplate && shown.event.series)) return undefined
    events.saw(device.name, subject, versions)
    return { shown, subject, dates, versions, isDate: shown.uri !== subject }
  }

  async create(device: FaultyDevice, repeats = this.#world.random.chance(0.3)): Promise<void> {
    const { events, note, random } = this.#world
    if (events.subjects.size >= MOST_SUBJECTS) return
    const audience = random.pick(['public', ...AUDIENCES])
    const fields = {
      startsAt: writeInstant(FIRST_START + events.subjects.size * MINUTE),
      timezone: 'UTC',
      name: this.#text(),
      description: this.#text(),
      ...(await audienceFields(device.real, undefined, audience)),
    }
    const repeat = repeats ? { ...usualRepeat('weekly'), interval: String(SERIES_WEEKS) } : undefined
    const uri = await saveWithSeries(
      device.store,
      { account: device.real.did, value: eventRecord(fields), repeat, labels },
      device.real.network.now(),
    )
    const subject = events.subjectOfShown(await device.real.show(uri))
    events.subjects.set(fields.startsAt, subject)
    for (const field of FIELDS) events.wrote(device.name, subject, fields[field], audience)
    note(
      `${device.name} creates ${subject} for ${audience}${repeats ? ', repeating' : ''}: ${fields.name}, ${fields.description}`,
    )
  }

  /** Gives the way to tell the oracle, once the edit is stored. */
  async #write(device: FaultyDevice, { shown, subject, versions, isDate }): Promise<() => void> {
    const { events, note, random } = this.#world
    const [field, text] = [random.pick([...FIELDS]), this.#text()]
    await editAs(device.real, shown.uri, { [field]: text }, isDate ? 'all' : 'this')
    return () => {
      events.excuse((_, written) => versions.some((version) => version[field] === written))
      const widest = AUDIENCES.findLast((audience) => versions.some((version) => shownAudience(version) === audience))
      events.wrote(device.name, subject, text, widest)
      note(`${device.name} edits ${shown.uri}: ${String(shown.value[field])} becomes ${text}`)
    }
  }

  async edit(device: FaultyDevice): Promise<void> {
    const opened = await this.#open(device)
    if (opened) (await this.#write(device, opened))()
  }

  /** As an import does. */
  async editTwoTogether(device: FaultyDevice): Promise<void> {
    const opened = [await this.#open(device), await this.#open(device)]
    if (opened.some((each) => !each || each.isDate) || opened[0].subject === opened[1].subject) return
    const { store } = device
    const written = await store.write(['outbox', 'drafts'], () =>
      inBatches(store, async () => [await this.#write(device, opened[0]), await this.#write(device, opened[1])]),
    )
    for (const tell of written) tell()
  }

  async chooseAudience(device: FaultyDevice): Promise<void> {
    const { events, note, random } = this.#world
    const opened = await this.#open(device)
    if (!opened) return
    const { shown, subject, versions } = opened
    const audience = random.pick(AUDIENCES.filter((each) => shown.event.sealed || each !== shownAudience(shown.value)))
    await editAs(device.real, shown.uri, await audienceFields(device.real, shown.uri, audience))
    events.chose(device, subject, audience, versions)
    note(`${device.name} sets ${shown.uri} from ${shownAudience(shown.value)} to ${audience}`)
  }

  async moveFollowingDates(device: FaultyDevice): Promise<void> {
    const opened = await this.#open(device)
    if (!opened?.isDate) return
    const { uri, event } = opened.shown
    await editAs(device.real, uri, { startsAt: writeInstant(event.startsAt + DAY) }, 'following')
    this.#world.note(`${device.name} moves ${uri} and the following dates`)
  }

  async delete(device: FaultyDevice): Promise<void> {
    const { events, answers, note, random } = this.#world
    const opened = await this.#open(device)
    if (!opened) return
    const { shown, subject, dates, isDate } = opened
    const scope = isDate ? random.pick(['this', 'this', 'following', 'all'] as const) : 'this'
    await deleteWithSeries(device.store, shown, scope, device.real.network.now())
    for (const { uri } of scope === 'all' ? dates : [shown]) events.deleted(device.name, uri)
    events.excuse((text) => text.subject === subject && text.device === device.name)
    answers.excuse(device.name, shown.uri)
    note(`${device.name} deletes ${shown.uri} (${scope})`)
  }

  async answer(device: FaultyDevice): Promise<void> {
    const { answers, note, random, invitations } = this.#world
    const own = (await this.#shownOn(device)).filter(({ value }) => !value.series && !value.$seal).slice(0, 1)
    const invited = await Promise.all(invitations.map(({ eventUri }) => device.real.show(eventUri)))
    const open = [...invited, invited[0], ...own].filter((each) => each && !each.locked)
    if (!open.length) return
    const { uri, event, answer } = random.pick(open)
    const stateFor = (status, discretion) =>
      status ? `${status} ${event.sealed ? 'guests' : (discretion ?? 'public')}` : 'none'
    const isSwitch = answer.status && !event.sealed && random.chance(0.4)
    const status = isSwitch
      ? answer.status
      : random.pick([...RSVP_STATUSES, ...(answer.status ? [null, null] : [])].filter((each) => each !== answer.status))
    const discretion =
      isSwitch || !answer.status ? random.pick([null, null, 'host', 'anonymous']) : (answer.discretion ?? null)
    const [seen, wished] = [stateFor(answer.status, answer.discretion), stateFor(status, discretion)]
    await device.real.answer(uri, status, event.sealed ? null : discretion)
    answers.wished(device.name, uri, wished, seen, !!answer.delivery)
    // Going and then not leaves nothing to send, and so asks for nothing.
    if (!(await device.real.show(uri)).answer.delivery) answers.excuse(device.name, uri)
    note(`${device.name} answers ${uri}: ${seen} becomes ${wished}`)
  }

  /** Opens on this device the invitation links that work now. */
  async openLinks({ store, real }: FaultyDevice): Promise<void> {
    const keys = [...this.#world.wire.held.values()]
      .filter(({ audience }) => audience === 'link')
      .map(({ key }) => ({ host: real.did, key }))
    const invitations = this.#world.invitations.filter(({ key }) => key).map(({ host, key }) => ({ host, key }))
    await addKeys(
      store,
      [...keys, ...invitations].map((key) => ({ ...key, opens: 'events' })),
    )
    await openSealed(store)
  }

  /** Settles the first unsent change that asks for a decision. */
  async decide(device: FaultyDevice): Promise<void> {
    const { note, random, account } = this.#world
    const intent = (await device.real.outbox()).find(({ problem }) => problem)
    if (!intent) return
    const { id, problem } = intent
    if (intent.account !== account.did) return insist(device.store, id)
    if (problem.kind === 'refused' && problem.reason === 'keyMissing') {
      note(`${device.name} lacks the key to ${problem.detail}, and opens the link`)
      await this.openLinks(device)
      return retry(device.store, id)
    }
    if (problem.kind === 'refused') expect(problem.reason, 'a refusal has no cause').toBe('eventMissing')
    const insists = random.chance(0.5) && problem.kind !== 'refused'
    const uri = intent.eventUri ?? intent.uri
    note(`${device.name} meets ${problem.kind} on ${intent.kind} ${uri}, and ${insists ? 'insists' : 'yields'}`)
    if (intent.kind !== 'answer') return this.#decideOnEvent(device, intent, insists)
    await (insists ? insist : discard)(device.store, id)
    const told = problem.status
      ? `${problem.status} ${problem.seenBy}`
      : problem.kind === 'withdrawnElsewhere'
        ? 'none'
        : undefined
    return this.#world.answers.asked(device.name, uri, told, insists)
  }

  async #decideOnEvent(device: FaultyDevice, intent, insists: boolean): Promise<void> {
    const { events, answers } = this.#world
    const { id, problem, eventUri, uri } = intent
    const subject = (intent.value ?? intent.seen?.[0])?.series?.uri ?? events.subjectOfUri(eventUri ?? uri)
    const conflict = problem.kind === 'conflict' ? await conflictOf(device.store, intent) : undefined
    const confirmed = (await device.store.records.toArray()).filter(
      (row) =>
        row.value?.series?.uri === subject || row.eventUri === subject || row.uri.endsWith(subject.split('/').at(-1)),
    )
    const before = await device.real.outbox()
    if (conflict) await resolveConflict(device.store, id, conflict.theirs, insists ? [] : conflict.fields)
    else if (problem.kind === 'conflict') await retry(device.store, id)
    else await (insists ? insist : discard)(device.store, id)

    events.asked(
      device.name,
      subject,
      confirmed.flatMap(({ value }) => ((value?.template ?? value?.name) ? (value.template ?? value) : [])),
      insists,
    )
    if (eventUri && eventUri !== subject) events.uneven.add(subject)
    // Publishing a deleted series again brings back only the dates that had unsent changes.
    if (problem.kind === 'deletedElsewhere' && insists) events.uneven.add(subject)
    const isLocked = confirmed.some(({ unopened, deleted }) => unopened && !deleted)
    if (problem.kind === 'editedElsewhere' && insists && isLocked) events.deletesUnread(device.name, subject)
    if (problem.restored && insists) events.repeated((intent.value?.template ?? intent.value)?.$seal?.key)
    // What is published again is the version that the page shows, which is this device's own.
    if (problem.kind === 'deletedElsewhere' && insists) {
      const own = before.filter((each) => each.id === id || (uri && each.value?.series?.uri === uri))
      events.chose(
        { name: device.name, isSending: true },
        subject,
        shownAudience(intent.value.template ?? intent.value),
        own.map(({ value }) => value),
      )
    }
    if (problem.kind === 'wouldExpose' && insists) events.agreed(device.name, subject, problem.visibility)
    if (conflict?.fields.includes('audience')) {
      const chosen = insists ? conflict.mine : conflict.theirs
      events.agreed(device.name, subject, shownAudience(chosen.template ?? chosen))
    }
    const writtenBy = (intents) =>
      intents.flatMap(({ value, base }) => textsIn(value).filter((text) => !textsIn(base).includes(text)))
    const [queued, kept] = [writtenBy(before), writtenBy(await device.real.outbox())]
    events.excuse((_, written) => !insists && queued.includes(written) && !kept.includes(written))
    if (!insists) answers.excuse(device.name, eventUri)
  }
}
