import { MAX_DOOR_NAME, withCheckIn } from '../../domain/admission/check-ins.ts'
import { admitByName, admitByPass, type Door, type DoorAnswer } from '../../domain/admission/door.ts'
import { readPass } from '../../domain/admission/pass.ts'
import { doorDays } from '../../domain/door/days.ts'
import { textOf } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { admissionOfGuest } from '../guests/stored-guests.ts'
import { findPerson } from '../people/people.ts'
import { changeDoor, passKeysOf } from './door.ts'
import { doorOf } from './door-row.ts'

/** As much of the door as concerns one person today. */
async function doorFor(store: Store, shown: ShownEvent, now: number, did = ''): Promise<Door> {
  const [admission, keys, { checkIns, name }, person] = await Promise.all([
    admissionOfGuest(store, shown, did),
    passKeysOf(store, did),
    doorOf(store, shown.viewer, shown.uri),
    findPerson(store, shown.viewer),
  ])
  const dayOf = doorDays(shown.event)
  return {
    eventUri: shown.uri,
    name: textOf(name, MAX_DOOR_NAME) ?? textOf(person?.displayName ?? person?.handle, MAX_DOOR_NAME),
    guests: new Map(admission ? [[did, { ...admission, keys }]] : []),
    checkIns: checkIns.filter((earlier) => earlier.did === did && dayOf(earlier.at) === dayOf(now)),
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
    const door = await doorFor(store, shown, now, 'pass' in guest ? readPass(guest.pass)?.did : guest.did)
    const answer = 'pass' in guest ? await admitByPass(door, guest.pass, now) : admitByName(door, guest.did, now)
    if (answer.result === 'admitted') {
      await changeDoor(store, shown.viewer, shown.uri, ({ checkIns }) => ({
        checkIns: withCheckIn(checkIns, answer.checkIn),
      }))
    }
    return answer
  })
}
