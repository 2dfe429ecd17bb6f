import type { TFunction } from 'i18next'
import { arrivals } from '../../../domain/admission/check-ins.ts'
import { guestListCsv } from '../../../domain/admission/guest-csv.ts'
import { writeInstant } from '../../../lib/time/instants.ts'
import { device } from '../../../store/device.ts'
import { findPeople } from '../../../store/people/people.ts'
import { download } from '../../../ui/browser/download.ts'
import type { HostedGuests } from '../../event/page/index.ts'

const COLUMNS = ['name', 'handle', 'account', 'answer', 'standing', 'answered', 'arrived'] as const

export async function exportGuests(eventName: string, { all, door }: HostedGuests, t: TFunction): Promise<void> {
  const people = await findPeople(
    device,
    all.map(({ did }) => did),
  )
  const arrived = arrivals(door.checkIns)
  const time = (instant: number | undefined) => (instant === undefined ? undefined : writeInstant(instant))
  const rows = all.map(({ did, status, standing, seenAt }, i) => {
    const words = [status && t(`answer.${status}`), standing && t(`guestList.standing.${standing}`)]
    return [people[i]?.displayName, people[i]?.handle, did, ...words, time(seenAt), time(arrived.get(did)?.at)]
  })
  download(
    `${eventName}.csv`,
    'text/csv',
    guestListCsv([COLUMNS.map((column) => t(`guestList.column.${column}`)), ...rows]),
  )
}
