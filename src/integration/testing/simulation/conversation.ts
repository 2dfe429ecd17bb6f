// A host and guests on bad lines, who write notes, follow and invite while the event's audience changes. As in an
// evening, a seed fixes what each of them does but not how soon the index hears of it.
import { expect, vi } from 'vitest'
import { getInvitations } from '../../../atproto/api/invitations-api.ts'
import { NoteError } from '../../../domain/note/write-note.ts'
import { FOLLOW, NOTE, SEALED_NOTE } from '../../../domain/records/nsids.ts'
import { newSeal, sealOf } from '../../../domain/sealed/seal.ts'
import { invite as inviteAll, takesInvitations } from '../../../store/invitation/invitations.ts'
import { deleteNote, editNote, mayEdit } from '../../../store/note/commands.ts'
import { everyNoteIn } from '../../../store/note/thread.ts'
import { discard } from '../../../store/outbox/discard.ts'
import { setRelation } from '../../../store/people/relations.ts'
import { expectViewsCurrent } from '../../../store/testing/views-oracle.ts'
import { reconcile } from '../../../sync/catch-up/reconcile.ts'
import { vaultAs } from '../../../sync/session/vault.ts'
import { reply as failWith, loseReply, loseRequest } from '../../../sync/testing/device.ts'
import { Random } from '../../../../tools/bench/random.ts'
import { setAudience } from '../decisions.ts'
import { aWhileLater, openThread, textsOf, threadOn, write } from '../notes.ts'
import { deviceOf, devices, invite, look, publish } from '../people.ts'

const STEPS = 70
const FAULTS = [loseRequest, loseReply, loseReply, failWith(503, 'ServiceUnavailable')]
const FAULT_RATE = { GET: 0.04, POST: 0.3 }

class Conversation {
  /** Every text is written once. These are to be there at the end, each with the note that holds it. */
  readonly expected = new Set<string>()
  /** Those whose fate the person was asked about, or that two of their devices changed at once. */
  readonly undecided = new Set<string>()
  readonly secret = new Set<string>()
  readonly invited = new Set<string>()
  #texts = 0

  readonly cast
  readonly random: Random

  constructor(cast, random: Random) {
    this.cast = cast
    this.random = random
  }

  #text(shown): string {
    const text = `text ${++this.#texts}.`
    if (shown.event.sealed) this.secret.add(text)
    return text
  }

  async #ownNote(device) {
    const own = everyNoteIn(await threadOn(device, this.cast.uri)).filter(({ author }) => author === device.did)
    return own.length ? this.random.pick(own) : undefined
  }

  async open(device) {
    const { host, uri } = this.cast
    const key = sealOf((await host.show(uri)).value)?.key
    await (key ? invite(device, host, uri, key) : look(device, uri))
    await reconcile(device.network, device.did)
    return openThread(device, uri)
  }

  async post(device) {
    const text = this.#text(await device.show(this.cast.uri))
    await write(device, this.cast.uri, text, this.random.chance(0.3) ? await this.#ownNote(device) : undefined)
    this.expected.add(text)
  }

  async edit(device) {
    const [shown, note] = [await device.show(this.cast.uri), await this.#ownNote(device)]
    if (!note || !mayEdit(shown, note)) return
    const text = this.#text(shown)
    await editNote(device.store, shown, note, { text }, Date.now())
    ;(this.expected.delete(note.text) ? this.expected : this.undecided).add(text)
    if (this.undecided.has(text)) this.undecide(note.id)
    this.wrote(note, text)
  }

  async delete(device) {
    const note = await this.#ownNote(device)
    if (!note) return
    await deleteNote(device.store, await device.show(this.cast.uri), note, Date.now())
    if (!this.expected.delete(note.text)) this.undecide(note.id)
    this.wrote(note)
  }

  /** The texts that each note has had. */
  readonly #versions = new Map<string, string[]>()

  wrote({ id, text }, ...next: string[]) {
    this.#versions.set(id, [...(this.#versions.get(id) ?? []), text, ...next])
  }

  undecide(id: string, ...more: string[]) {
    for (const text of [...(this.#versions.get(id) ?? []), ...more]) this.undecided.add(text)
  }

  async invite() {
    const { host, uri, guests } = this.cast
    const [shown, { did }] = [await host.show(uri), this.random.pick(guests)]
    if (!takesInvitations(shown)) return
    await inviteAll(host.store, shown, [did], Date.now())
    this.invited.add(did)
  }

  /** Whatever asks for the person is given up. */
  async settle(device) {
    await device.send()
    for (const { id, problem, uri, value } of await device.outbox()) {
      if (!problem) continue
      this.undecide(uri, value?.text)
      this.invited.delete(value?.invitee)
      await discard(device.store, id)
    }
  }
}

/** Throws if a note is lost or doubled, if private words are sent in the clear, or if the parties do not end up agreeing. */
export async function runConversation(seed: number): Promise<void> {
  const [random, luck] = [new Random(seed), new Random(-seed)]
  const [host, ...guests] = await devices(3)
  const everyone = [host, ...guests, await deviceOf(guests[0].account)]
  const uri = await publish(host, seed % 2 ? {} : { $seal: newSeal('link', []) })
  const talk = new Conversation({ host, guests, uri }, random)
  for (const device of everyone) await talk.open(device)

  let [faults, follows] = [0, false]
  const leaked: string[] = []
  for (const device of everyone) {
    device.onRequest = (_, init) => leaked.push(...[...talk.secret].filter((text) => String(init?.body).includes(text)))
    device.line = (url, send) => {
      const rate = /put|apply|delete/.test(new URL(url).pathname) ? FAULT_RATE.POST : FAULT_RATE.GET
      return luck.chance(rate) && ++faults ? luck.pick(FAULTS)(send) : send()
    }
  }
  const toggleFollow = () => {
    const { store, did: account } = guests[1]
    follows = !follows
    return setRelation(store, { account, relation: FOLLOW, other: host.did, on: follows, title: '' }, Date.now())
  }
  const steps = [
    [6, (device) => talk.post(device)],
    [3, (device) => talk.edit(device)],
    [1, (device) => talk.delete(device)],
    [9, (device) => device.send()],
    [4, (device) => talk.open(device)],
    [2, toggleFollow],
    [1, () => talk.invite()],
    [1, () => setAudience(host, uri, random.pick(['public', 'link']))],
  ].flatMap(([weight, step]) => Array.from({ length: weight }, () => step))
  for (let count = 0; count < STEPS; count++) {
    const before = faults
    await random
      .pick(steps)(random.pick(everyone))
      .catch((error) => {
        if (!(error instanceof NoteError) && (faults === before || error.name === 'AssertionError')) throw error
      })
  }

  for (const device of everyone) device.line = (_url, send) => send()
  const agree = async () => {
    for (const device of everyone) {
      await talk.open(device)
      await talk.settle(device)
      aWhileLater(device)
    }
    expect((await Promise.all(everyone.map((device) => device.outbox()))).flat()).toEqual([])
    for (const device of everyone) await talk.open(device)
    const decided = (texts: Iterable<string>) => [...texts].filter((text) => !talk.undecided.has(text)).toSorted()
    const ownTexts = async (device) =>
      everyNoteIn(await threadOn(device, uri)).flatMap(({ author, text }) => (author === device.did ? text : []))
    expect(decided((await Promise.all([host, ...guests].map(ownTexts))).flat())).toEqual(decided(talk.expected))
    expect(textsOf(await threadOn(everyone[3], uri))).toEqual(textsOf(await threadOn(guests[0], uri)))
  }
  await vi.waitFor(agree, { timeout: 30_000, interval: 200 })

  expect(leaked).toEqual([])
  for (const { account } of [host, ...guests]) {
    const keys = [...(await account.list(NOTE)), ...(await account.list(SEALED_NOTE))].map(({ rkey }) => rkey)
    expect(new Set(keys).size).toBe(keys.length)
  }
  expect(await guests[1].account.list(FOLLOW)).toHaveLength(Number(follows))
  const { invitations } = await getInvitations(vaultAs(host.network, host.did), uri)
  expect(invitations.map(({ invitee }) => invitee)).toEqual(expect.arrayContaining([...talk.invited]))
  for (const device of everyone) await expectViewsCurrent(device.store)
}
