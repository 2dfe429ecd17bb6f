import { mergeCheckIns } from '../../domain/admission/check-ins.ts'
import { admitByName, admitByPass, type Door, type DoorAnswer } from '../../domain/admission/door.ts'
import { readPassKey } from '../../domain/admission/pass-key.ts'
import type { Store } from '../engine/database.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { changeDoor, passKeyRecordsOf } from './door.ts'
import { guestBookOf } from './guest-book.ts'

async function doorFor(store: Store, shown: ShownEvent): Promise<Door> {
  const { guests, door } = await guestBookOf(store, shown)
  const keys = Map.groupBy(
    await passKeyRecordsOf(
      store,
      guests.map(({ did }) => did),
    ),
    ({ did }) => did,
  )
  const listed = guests.map(({ did, standing }) => {
    const published = (keys.get(did) ?? []).flatMap(({ value }) => readPassKey(value) ?? [])
    return [did, { confirmed: standing === 'confirmed', keys: published }] as const
  })
  return { eventUri: shown.uri, guests: new Map(listed), checkIns: door.checkIns }
}

/** Answers a scanned pass or a chosen name from the device alone. One at a time, so that a pass admits only once. */
export async function checkIn(
  store: Store,
  shown: ShownEvent,
  guest: { pass: string } | { did: string },
  now: number,
): Promise<DoorAnswer> {
  return navigator.locks.request('muster-door', async () => {
    const door = await doorFor(store, shown)
    const answer = 'pass' in guest ? await admitByPass(door, guest.pass, now) : admitByName(door, guest.did, now)
    if (answer.result === 'admitted') {
      await changeDoor(store, shown.host, shown.uri, ({ checkIns }) => ({
        checkIns: mergeCheckIns(checkIns, [answer.checkIn]),
      }))
    }
    return answer
  })
}
