import type { TFunction } from 'i18next'
import { ADMISSION_STATUSES } from '../../../domain/admission/admission.ts'
import { guestListCsv } from '../../../domain/admission/guest-csv.ts'
import { RSVP_STATUSES } from '../../../domain/rsvp/rsvp.ts'
import { writeInstant } from '../../../lib/time/instants.ts'
import { device } from '../../../store/device.ts'
import { everyoneKnown } from '../../../store/people/everyone.ts'
import { download } from '../../../ui/browser/download.ts'
import type { HostedGuests } from '../../event/page/index.ts'

const COLUMNS = ['name', 'handle', 'account', 'answer', 'standing', 'answered', 'arrived'] as const

export async function exportGuests(eventName: string, { all, arrived }: HostedGuests, t: TFunction): Promise<void> {
  const people = await everyoneKnown(device)
  const wordsFor = <Key extends string>(keys: readonly Key[], word: (key: Key) => string) =>
    new Map<Key | undefined, string>(keys.map((key) => [key, word(key)]))
  // Translating is slow, so each word is looked up once.
  const answers = wordsFor(RSVP_STATUSES, (status) => t(`answer.${status}`))
  const standings = wordsFor(ADMISSION_STATUSES, (standing) => t(`guestList.standing.${standing}`))
  const time = (instant: number | undefined) => (instant === undefined ? undefined : writeInstant(instant))
  const rows = all.map(({ did, status, standing, seenAt }) => {
    const words = [answers.get(status), standings.get(standing)]
    const { displayName, handle } = people.get(did) ?? {}
    return [displayName, handle, did, ...words, time(seenAt), time(arrived.get(did)?.at)]
  })
  download(
    `${eventName}.csv`,
    'text/csv',
    guestListCsv([COLUMNS.map((column) => t(`guestList.column.${column}`)), ...rows]),
  )
}
