// One person's two devices and their account at a provider, each changed at random, on a line that loses things.
import { Random } from '../../../../tools/bench/random.ts'
import { EVENT } from '../../../domain/records/nsids.ts'
import { DAY, writeInstant } from '../../../lib/time/instants.ts'
import { deleteEvent } from '../../../store/event/delete-event.ts'
import { reconcile } from '../../../sync/catch-up/reconcile.ts'
import { loseReply, loseRequest } from '../../../sync/testing/device.ts'
import { accountAt, connected } from '../calendars.ts'
import { setAudience } from '../decisions.ts'
import { answer, deviceOf, look, publish } from '../people.ts'

const STEPS = 30

/** Gives what it ends with, what it should end with, and its steps. */
export async function simulateCalendar(provider, seed) {
  const random = new Random(seed)
  const there = accountAt(provider)
  const phone = await connected(there, { takesBack: true })
  const devices = [phone, await connected(there, { takesBack: true }, phone.account)]
  const startsAt = writeInstant(Date.now() + 10 * DAY)
  const gig = await publish(await deviceOf(), { name: 'Gig', startsAt })
  for (const device of devices) await look(device, gig)

  /** The name that each public event of theirs must end with. */
  const hosted = new Map<string, string>()
  let isGoing = false
  const hasCopy = (name) => there.musters().length === 1 && there.names().includes(name)
  // Names are changed there, and descriptions here, so every edit must survive.
  const steps = {
    create: async (device, name) => hosted.set(await publish(device, { name, startsAt }), name),
    edit: (device, text, uri) => uri && device.edit(uri, { description: text }),
    delete: (device, _, uri) => hosted.delete(uri) && deleteEvent(device.store, device.did, uri, Date.now()),
    makePrivate: (device, _, uri) => hosted.delete(uri) && setAudience(device, uri, 'link'),
    answer(device) {
      isGoing = !isGoing
      return answer(device, gig, isGoing ? 'going' : null)
    },
    renameThere(_, name, uri) {
      if (!hosted.get(uri)?.startsWith('create') || !hasCopy(hosted.get(uri))) return
      there.change(hosted.get(uri), { name })
      hosted.set(uri, name)
    },
    deleteThere(_, __, uri) {
      if (hosted.get(uri)?.startsWith('create') && hasCopy(hosted.get(uri))) there.remove(hosted.get(uri))
    },
  }
  const kinds = [...Object.keys(steps), 'create', 'create', 'edit', 'renameThere']
  const faulty = (url, send) =>
    url.includes('/sandbox/calendars/') && random.chance(0.15) ? random.pick([loseReply, loseRequest])(send) : send()

  const done = []
  for (let i = 0; i < STEPS; i++) {
    const [device, kind] = [random.pick(devices), random.pick(kinds)]
    const uri = hosted.size ? random.pick([...hosted.keys()]) : undefined
    done.push(`${i}: device ${devices.indexOf(device)} ${kind} ${hosted.get(uri)}`)
    await reconcile(device.network, device.did)
    await steps[kind](device, `${kind} ${i}`, uri)
    await device.send()
    if (random.chance(0.15)) there.account.era++
    if (random.chance(0.2)) there.account.faults.push({ status: 503 })
    // It may be the device that has yet to hear of the step, or both at once.
    const syncing = random.pick([[device], [random.pick(devices)], devices])
    for (const each of syncing) each.line = faulty
    await Promise.all(syncing.map((each) => each.trySync()))
    for (const each of syncing) {
      each.line = (_, send) => send()
      await each.send()
    }
  }

  there.account.faults.length = 0
  for (const device of [...devices, ...devices]) {
    await reconcile(device.network, device.did)
    await device.sync()
    // Whatever was deleted there is still going ahead.
    await device.choose({ missing: [] })
    await device.send()
  }
  const names = [...hosted.values()].toSorted()
  const inRepo = (await phone.account.list(EVENT)).map(({ value }) => value.name).toSorted()
  const [copies, writes] = [there.names().toSorted(), there.writes()]
  const unsent = []
  for (const device of devices) {
    await device.sync()
    unsent.push(...(await device.outbox()))
  }
  return {
    got: { copies, inRepo, unsent, furtherWrites: there.writes() - writes },
    wanted: { copies: [...(isGoing ? ['Gig'] : []), ...names], inRepo: names, unsent: [], furtherWrites: 0 },
    steps: done.join('\n'),
  }
}
