// An event with several doors, each on a device of its own.
import { deviceOf, didsOf, guestsSeenBy, invite, look, publish } from './people.ts'
import { bareCheckIn } from '../../domain/admission/check-ins.ts'
import { RSVP } from '../../domain/records/nsids.ts'
import { doorOf } from '../../store/admission/door-row.ts'
import { publishDoorKey } from '../../sync/door/door-key.ts'
import { shareCheckIns } from '../../sync/door/share.ts'
import { MINUTE } from '../../lib/time/instants.ts'

/** A device with its door key published. */
export async function doorDevice(account?) {
  const device = await deviceOf(account)
  await publishDoorKey(device.store, device.did, Date.now())
  await device.send()
  return device
}

/** The first device's event, with the others' accounts as its door staff. */
export async function staffedEvent([owner, ...others], fields = {}) {
  const hosts = others.filter(({ did }) => did !== owner.did).map(({ did }) => ({ did, role: 'door' }))
  const uri = await publish(owner, { hosts, ...fields })
  for (const device of others) await ('$seal' in fields ? invite(device, owner, uri) : look(device, uri))
  return uri
}

/** The same, with these accounts going and known to every door. */
export async function eventWithGuests(devices, accounts, fields = {}) {
  const uri = await staffedEvent(devices, { admission: { entry: 'free' }, ...fields })
  const { subject } = await devices[0].show(uri)
  const rsvp = { status: `${RSVP}#going`, subject, createdAt: new Date().toISOString() }
  await Promise.all(accounts.map((account) => account.put(RSVP, rsvp)))
  await Promise.all(devices.map((device) => guestsSeenBy(device, uri).toEqual(didsOf(...accounts))))
  return uri
}

/** A round for each door in turn, late enough that it trusts nothing which it looked up before. */
export async function share(uri, ...devices) {
  for (const device of devices) {
    device.clockSkew += MINUTE
    await shareCheckIns(device.network, device.did, uri)
  }
}

export const checkInsAt = async ({ store, did }, uri) => (await doorOf(store, did, uri)).checkIns.map(bareCheckIn)
