import type { TFunction } from 'i18next'
import { arrivals } from '../../core/door/check-ins.ts'
import { guestListCsv } from '../../core/door/guest-csv.ts'
import { writeInstant } from '../../core/time/instants.ts'
import { device } from '../../store/device.ts'
import type { GuestBook } from '../../store/guest-book.ts'
import { download } from '../../ui/download.ts'

const COLUMNS = ['name', 'handle', 'account', 'answer', 'standing', 'answered', 'arrived'] as const

/** Everyone who has answered or is confirmed, the guest list first and in its order. */
export async function exportGuests(
  eventName: string,
  { guests, answers, door }: GuestBook,
  t: TFunction,
): Promise<void> {
  const standings = new Map(guests.map(({ did, standing }) => [did, standing]))
  const dids = [...new Set([...standings.keys(), ...answers.keys()])]
  const people = await device.people.bulkGet(dids)
  const arrived = arrivals(door.checkIns)
  const time = (instant: number | undefined) => (instant === undefined ? undefined : writeInstant(instant))
  const rows = dids.map((did, i) => {
    const [answer, standing] = [answers.get(did), standings.get(did)]
    const words = [answer && t(`answer.${answer.status}`), standing && t(`guestList.standing.${standing}`)]
    return [people[i]?.displayName, people[i]?.handle, did, ...words, time(answer?.seenAt), time(arrived.get(did)?.at)]
  })
  download(
    `${eventName}.csv`,
    'text/csv',
    guestListCsv([COLUMNS.map((column) => t(`guestList.column.${column}`)), ...rows]),
  )
}
