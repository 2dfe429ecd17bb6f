// Changes to a door's check-ins, other than letting someone in.
import { arrivals, type CheckIn, headCount, mergeCheckIns, undoCheckIns } from '../../domain/admission/check-ins.ts'
import { doorDays } from '../../domain/door/days.ts'
import { changeDoor } from '../admission/door.ts'
import type { Store } from '../engine/database.ts'
import type { ShownEvent } from '../event/shown-event.ts'

type AtDoor = Pick<ShownEvent, 'viewer' | 'uri' | 'event'>

/** Undoes a guest's arrival on the day of `checkIn`, at whichever doors this one has heard of it from. */
export function undoArrival(store: Store, { viewer, uri, event }: AtDoor, checkIn: CheckIn): Promise<void> {
  const dayOf = doorDays(event)
  const isMistaken = ({ did, at }: CheckIn) => did === checkIn.did && dayOf(at) === dayOf(checkIn.at)
  return changeDoor(store, viewer, uri, ({ checkIns }) => ({ checkIns: undoCheckIns(checkIns, isMistaken) }))
}

/** Takes in the check-ins of a file or a code. Gives how many people they add. */
export async function addCheckIns(store: Store, { viewer, uri }: AtDoor, theirs: readonly CheckIn[]): Promise<number> {
  let added = 0
  await changeDoor(store, viewer, uri, ({ checkIns: held }) => {
    const checkIns = mergeCheckIns(held, theirs)
    const known = arrivals(held)
    added = headCount(new Map([...arrivals(checkIns)].filter(([did]) => !known.has(did))))
    return { checkIns }
  })
  return added
}
