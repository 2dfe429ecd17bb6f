import { withCheckIn } from '../../domain/admission/check-ins.ts'
import { admitByName, admitByPass, type Door, type DoorAnswer } from '../../domain/admission/door.ts'
import { readPass } from '../../domain/admission/pass.ts'
import type { Store } from '../engine/database.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { admissionOfGuest } from '../guests/stored-guests.ts'
import { changeDoor, passKeysOf } from './door.ts'
import { doorOf } from './door-row.ts'

/** As much of the door as concerns one person. */
async function doorFor(store: Store, shown: ShownEvent, did = ''): Promise<Door> {
  const [admission, keys, { checkIns }] = await Promise.all([
    admissionOfGuest(store, shown, did),
    passKeysOf(store, did),
    doorOf(store, shown.viewer, shown.uri),
  ])
  return {
    eventUri: shown.uri,
    guests: new Map(admission ? [[did, { confirmed: admission.standing === 'confirmed', keys }]] : []),
    checkIns: checkIns.filter((earlier) => earlier.did === did),
  }
}

/** Answers a scanned pass or a chosen name from the device alone. One at a time, so that a pass admits only once. */
export async function checkIn(
  store: Store,
  shown: ShownEvent,
  guest: { pass: string } | { did: string },
  now: number,
): Promise<DoorAnswer> {
  return navigator.locks.request('muster-door', async () => {
    const door = await doorFor(store, shown, 'pass' in guest ? readPass(guest.pass)?.did : guest.did)
    const answer = 'pass' in guest ? await admitByPass(door, guest.pass, now) : admitByName(door, guest.did, now)
    if (answer.result === 'admitted') {
      await changeDoor(store, shown.host, shown.uri, ({ checkIns }) => ({
        checkIns: withCheckIn(checkIns, answer.checkIn),
      }))
    }
    return answer
  })
}
