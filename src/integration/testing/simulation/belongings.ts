// Exports, lost phones, signing out, and another account on the same device.
import { RSVP } from '../../../domain/records/nsids.ts'
import { enterAccount, forgetAccount } from '../../../store/account/accounts.ts'
import { readBackup, writeBackup } from '../../../store/backup/backup-file.ts'
import { exportData } from '../../../store/backup/export-data.ts'
import { restoreData } from '../../../store/backup/restore-data.ts'
import { ingest } from '../../../store/engine/ingest.ts'
import { hostedBy } from '../../../store/event/host-views.ts'
import { answerEvent } from '../../../store/rsvp/answer.ts'
import { checkedEvent } from '../../../store/testing/views-oracle.ts'
import { textsIn } from './event-oracle.ts'
import type { FaultyDevice } from './faulty-device.ts'
import type { World } from './schedule.ts'

export class Belongings {
  readonly #world: World
  readonly #files = new Map<FaultyDevice, { text: string; revive: (() => void)[] }>()

  constructor(world: World) {
    this.#world = world
  }

  /** Has a device fetch the events that the person is invited to. */
  async fetchInvitations({ store }: FaultyDevice): Promise<void> {
    const { invitations, now } = this.#world
    const updates = invitations.map(({ uri, cid, value }) => ({ uri, rev: '2', record: { cid, value } }))
    await ingest(store, updates, 'pds', now)
  }

  async export(device: FaultyDevice): Promise<void> {
    const { events, answers, note } = this.#world
    const text = await writeBackup(await exportData(device.store, device.real.network.now()))
    this.#files.set(device, { text, revive: [events.exported(device.name), answers.exported(device.name)] })
    note(`${device.name} exports`)
  }

  /** Restores the device's last export, however old. */
  async restore(device: FaultyDevice): Promise<void> {
    const file = this.#files.get(device)
    if (!file) return
    this.#world.note(`${device.name} restores`)
    await restoreData(device.store, await readBackup(new Blob([file.text])), {
      unsent: true,
      now: device.real.network.now(),
    })
  }

  /** Nothing private may be left. The person then signs in again, as on a new phone, and restores their last export. */
  async signOutAndRestore(device: FaultyDevice): Promise<void> {
    const { events, answers, note, account } = this.#world
    device.restart()
    note(`${device.name} signs out`)
    // A date whose own change, or open question, is lost here may be left unlike the others.
    for (const { eventUri, part, problem } of await device.real.outbox())
      if (eventUri && (!part || problem)) events.uneven.add(events.subjectOfUri(eventUri))
    await forgetAccount(device.store, account.did)
    events.wiped(device.name)
    answers.excuse(device.name)
    device.forgetStream()
    this.#expectNoSecret(
      await Promise.all(device.store.tables.map((table) => table.toArray())),
      'is left after signing out',
    )

    await device.signIn()
    await this.fetchInvitations(device)
    await this.restore(device)
    for (const revive of this.#files.get(device)?.revive ?? []) revive()
    // The same file must not reach a second life of the device, where it would be sent twice over.
    this.#files.delete(device)
  }

  /** The other account answers, looks at all that it can reach, and exports. */
  async housemateLooks(device: FaultyDevice): Promise<void> {
    const { housemate, account, invitations, random, note, breach } = this.#world
    const { store, real } = device
    device.writesToLive = Infinity
    note(`${device.name} is used by the housemate`)
    await enterAccount(store, housemate.did)
    const command = { account: housemate.did, eventUri: invitations[0].eventUri, discretion: 'anonymous' as const }
    await answerEvent(store, { ...command, status: random.pick(['going', 'interested'] as const) }, real.network.now())
    const invited = await Promise.all(invitations.map(({ eventUri }) => checkedEvent(store, eventUri, housemate.did)))
    const seen = [
      invited,
      await hostedBy(store, account.did, housemate.did),
      await exportData(store, real.network.now()),
    ]
    this.#expectNoSecret(seen, 'is shown to another account')
    const inPublic = (await store.records.where({ did: account.did, collection: RSVP }).toArray()).some(
      ({ deleted }) => !deleted,
    )
    if (!inPublic && invited[0].guests.some(({ did }) => did === account.did))
      breach('a discreet answer is shown to another account')
    await enterAccount(store, account.did)
  }

  #expectNoSecret(found: unknown, how: string): void {
    const { wire, invitations, breach, account } = this.#world
    const published = new Set(textsIn(wire.stream))
    const text = JSON.stringify(found)
    if (textsIn(found).some((each) => !published.has(each))) breach(`a private text ${how}`)
    if ([...wire.held.values(), ...invitations].some(({ key }) => key && text.includes(key))) breach(`a key ${how}`)
    if (text.includes(`${account.did}/community.calendar.discreetRsvp`)) breach(`a discreet answer ${how}`)
  }
}
