// A host and guests on bad lines, who write notes, follow, invite, block and report while the event's audience
// changes. As in an evening, a seed fixes what each of them does but not how soon the index hears of it.
import { reply as failWith, loseReply, loseRequest } from '../../../sync/testing/device.ts'
import { expect, vi } from 'vitest'
import { Random } from '../../../../tools/bench/random.ts'
import { REPORTS_PATH } from '../../../../tools/sandbox/reports.ts'
import { getInvitations } from '../../../atproto/api/invitations-api.ts'
import { writeReport } from '../../../domain/moderation/report.ts'
import { noteIdOf } from '../../../domain/note/note.ts'
import { NoteError } from '../../../domain/note/write-note.ts'
import { BLOCK, FOLLOW, NOTE, SEALED_NOTE } from '../../../domain/records/nsids.ts'
import { openRecord } from '../../../domain/sealed/envelope.ts'
import { newSeal, sealOf } from '../../../domain/sealed/seal.ts'
import { invite as inviteAll, takesInvitations } from '../../../store/invitation/invitations.ts'
import { queueReport } from '../../../store/moderation/reports.ts'
import { deleteNote, editNote, mayEdit } from '../../../store/note/commands.ts'
import { everyNoteIn } from '../../../store/note/thread.ts'
import { discard } from '../../../store/outbox/discard.ts'
import { setRelation } from '../../../store/people/relations.ts'
import { socialGraphOf } from '../../../store/people/social-graph.ts'
import { expectViewsCurrent } from '../../../store/testing/views-oracle.ts'
import { reconcile } from '../../../sync/catch-up/reconcile.ts'
import { vaultAs } from '../../../sync/session/vault.ts'
import { setAudience } from '../decisions.ts'
import { aWhileLater, noteOn, openThread, textsOf, threadOn, write } from '../notes.ts'
import { deviceOf, devices, invite, look, publish, shared } from '../people.ts'

const STEPS = 70
const FAULTS = [loseRequest, loseReply, loseReply, failWith(503, 'ServiceUnavailable')]
const FAULT_RATE = { read: 0.04, write: 0.3 }

/** What a note's author last asked of it. */
interface Wish {
  /** Undefined if it is to be gone. */
  text?: string
  device: object
  /** The author was asked about it and gave up, or changed it on two devices. */
  isOpen?: boolean
}

class Conversation {
  readonly story: string[] = []
  /** Every text is written once. These were written for a private event. */
  readonly secret = new Set<string>()
  readonly invited = new Set<string>()
  /** The second guest's, towards the host and towards the first guest. */
  readonly relations = { [FOLLOW]: false, [BLOCK]: false }
  /** The words of every report, each of which is made once. */
  readonly reported = new Set<string>()
  readonly #wishes = new Map<string, Wish>()
  #texts = 0
  readonly #cast
  readonly #random: Random

  constructor(cast, random: Random) {
    this.#cast = cast
    this.#random = random
  }

  #tell = (device, what: string) => this.story.push(`Device ${this.#cast.everyone.indexOf(device)} ${what}`)

  #text(shown): string {
    const text = `text ${++this.#texts}.`
    if (shown.event.sealed) this.secret.add(text)
    return text
  }

  #wish(device, id: string, text?: string): void {
    const earlier = this.#wishes.get(id)
    this.#wishes.set(id, { text, device, isOpen: earlier && (earlier.isOpen || earlier.device !== device) })
    this.#tell(device, `${text ? `writes ${text} in` : 'deletes'} ${id.slice(-13)}`)
  }

  async #ownNote(device) {
    const own = everyNoteIn(await threadOn(device, this.#cast.uri)).filter(({ author }) => author === device.did)
    return own.length ? this.#random.pick(own) : undefined
  }

  async open(device) {
    const { host, uri } = this.#cast
    const key = sealOf((await host.show(uri)).value)?.key
    await (key ? invite(device, host, uri, key) : look(device, uri))
    await reconcile(device.network, device.did)
    return openThread(device, uri)
  }

  async post(device) {
    const { uri } = this.#cast
    const text = this.#text(await device.show(uri))
    await write(device, uri, text, this.#random.chance(0.3) ? await this.#ownNote(device) : undefined)
    this.#wish(device, (await noteOn(device, uri, text)).id, text)
  }

  async edit(device) {
    const [shown, note] = [await device.show(this.#cast.uri), await this.#ownNote(device)]
    if (!note || !mayEdit(shown, note)) return
    const text = this.#text(shown)
    await editNote(device.store, shown, note, { text }, Date.now())
    this.#wish(device, note.id, text)
  }

  async delete(device) {
    const note = await this.#ownNote(device)
    if (!note) return
    await deleteNote(device.store, await device.show(this.#cast.uri), note, Date.now())
    this.#wish(device, note.id)
  }

  async send(device) {
    await device.send()
    this.#tell(device, `sends, and has ${(await device.outbox()).length} left`)
  }

  async #toggle(relation, other: string) {
    const device = this.#cast.guests[1]
    const on = (this.relations[relation] = !this.relations[relation])
    await setRelation(device.store, { account: device.did, relation, other, on, title: '' }, Date.now())
    this.#tell(device, `turns ${relation} ${on ? 'on' : 'off'}`)
  }

  toggleFollow = () => this.#toggle(FOLLOW, this.#cast.host.did)

  toggleBlock = () => this.#toggle(BLOCK, this.#cast.guests[0].did)

  async report(device) {
    const { did } = this.#random.pick(this.#cast.everyone.filter((other) => other.did !== device.did))
    const words = `report ${this.reported.size + 1}.`
    await queueReport(device.store, device.did, writeReport({ did }, 'Spam', words), '', Date.now())
    this.reported.add(`${device.did} on ${did}: ${words}`)
    this.#tell(device, `makes ${words}`)
  }

  async invite() {
    const { host, uri, guests } = this.#cast
    const [shown, { did }] = [await host.show(uri), this.#random.pick(guests)]
    if (!takesInvitations(shown)) return
    await inviteAll(host.store, shown, [did], Date.now())
    this.invited.add(did)
  }

  async chooseAudience() {
    const { host, uri } = this.#cast
    const audience = this.#random.pick(['public', 'link'])
    await setAudience(host, uri, audience)
    this.#tell(host, `chooses ${audience}`)
  }

  /** Whatever asks for the person is given up. */
  async settle(device) {
    await device.send()
    for (const { id, problem, uri = '', value } of await device.outbox()) {
      if (!problem) continue
      this.#tell(device, `gives up ${uri.slice(-13)}: ${problem.reason ?? problem.kind}`)
      if (this.#wishes.has(uri)) this.#wishes.get(uri).isOpen = true
      this.invited.delete(value?.invitee)
      await discard(device.store, id)
    }
  }

  /** Judges by the PDS, with every key that anyone has had. */
  async expectWishesGranted() {
    const { host, guests, everyone } = this.#cast
    const keys = (await Promise.all(everyone.map(({ store }) => store.sealKeys.toArray()))).flat().map(({ key }) => key)
    const held = new Map<string, { author: string; text: string; key?: string }>()
    for (const { account } of [host, ...guests]) {
      for (const { uri, value } of [...(await account.list(NOTE)), ...(await account.list(SEALED_NOTE))]) {
        const { record, key } = value.sealed ? await openRecord(uri, value, keys) : { record: value }
        const { text } = record
        expect([held.has(noteIdOf(uri)), this.#wishes.has(noteIdOf(uri))], `${text} is doubled`).toEqual([false, true])
        held.set(noteIdOf(uri), { author: account.did, text, key })
      }
    }
    for (const [id, { text, isOpen }] of this.#wishes) if (!isOpen) expect(held.get(id)?.text, id).toBe(text)
    return held
  }

  async expectRelationsKept() {
    const { account, store, did } = this.#cast.guests[1]
    const { follows, blocked } = await socialGraphOf(store, did)
    const wished = [this.relations[FOLLOW], this.relations[BLOCK]].map(Number)
    expect([(await account.list(FOLLOW)).length, (await account.list(BLOCK)).length]).toEqual(wished)
    expect([follows.size, blocked.size]).toEqual(wished)
  }

  /** One whose reply was lost arrives again, since a moderation service cannot be asked what it has. */
  async expectReportsArrived() {
    const { everyone } = this.#cast
    const reports = await (await fetch(shared.sandbox.pdsUrl + REPORTS_PATH)).json()
    const arrived = reports
      .filter(({ reportedBy }) => everyone.some(({ did }) => did === reportedBy))
      .map(({ reportedBy, subject, reason }) => `${reportedBy} on ${subject.did}: ${reason}`)
    expect(new Set(arrived)).toEqual(this.reported)
  }
}

async function storm(talk: Conversation, everyone, seed: number, random: Random): Promise<void> {
  const luck = new Random(-seed)
  let faults = 0
  for (const device of everyone) {
    device.line = (url, send) => {
      const kind = /put|apply|delete|createReport/.test(new URL(url).pathname) ? 'write' : 'read'
      return luck.chance(FAULT_RATE[kind]) && ++faults ? luck.pick(FAULTS)(send) : send()
    }
  }
  const weights = {
    post: 6,
    edit: 3,
    delete: 1,
    send: 9,
    open: 4,
    toggleFollow: 2,
    toggleBlock: 2,
    report: 2,
    invite: 1,
    chooseAudience: 1,
  }
  const steps = Object.entries(weights).flatMap(([step, weight]) => Array.from({ length: weight }, () => step))
  for (let count = 0; count < STEPS; count++) {
    const before = faults
    await talk[random.pick(steps)](random.pick(everyone)).catch((error) => {
      if (!(error instanceof NoteError) && (faults === before || error.name === 'AssertionError')) throw error
    })
  }
  for (const device of everyone) device.line = (_url, send) => send()
}

/** Throws, with the story, if a note is lost or doubled, private words are sent in the clear, or a phone misses a note. */
export async function runConversation(seed: number): Promise<void> {
  const random = new Random(seed)
  const [host, ...guests] = await devices(3)
  const everyone = [host, ...guests, await deviceOf(guests[0].account)]
  const uri = await publish(host, seed % 2 ? {} : { $seal: newSeal('link', []) })
  const talk = new Conversation({ host, guests, everyone, uri }, random)
  const leaked: string[] = []
  for (const device of everyone) {
    await talk.open(device)
    device.onRequest = (_, init) => leaked.push(...[...talk.secret].filter((text) => String(init?.body).includes(text)))
  }
  const agree = async () => {
    for (const device of everyone) {
      await talk.open(device)
      await talk.settle(device)
      aWhileLater(device)
    }
    expect((await Promise.all(everyone.map((device) => device.outbox()))).flat()).toEqual([])
    const held = [...(await talk.expectWishesGranted()).values()]
    const presentKey = sealOf((await host.show(uri)).value)?.answerKeys[0]
    for (const device of everyone) {
      const shown = textsOf(await talk.open(device))
      const blocked = device === guests[1] && talk.relations[BLOCK] && guests[0].did
      const welcome = held.filter(({ author }) => author !== blocked)
      const forAll = welcome.filter(({ key }) => key === presentKey)
      expect(welcome.map(({ text }) => text)).toEqual(expect.arrayContaining(shown))
      expect(shown).toEqual(expect.arrayContaining(forAll.map(({ text }) => text)))
    }
  }
  try {
    await storm(talk, everyone, seed, random)
    await vi.waitFor(agree, { timeout: 30_000, interval: 200 })
    expect(leaked).toEqual([])
    await talk.expectRelationsKept()
    await talk.expectReportsArrived()
    const { invitations } = await getInvitations(vaultAs(host.network, host.did), uri)
    expect(invitations.map(({ invitee }) => invitee)).toEqual(expect.arrayContaining([...talk.invited]))
    for (const device of everyone) await expectViewsCurrent(device.store)
  } catch (cause) {
    throw new Error(talk.story.join('\n'), { cause })
  }
}
