import type { TFunction } from 'i18next'
import { ADMISSION_STATUSES } from '../../../domain/admission/guest-list.ts'
import { readQuestions } from '../../../domain/admission/questions.ts'
import { guestListCsv } from '../../../domain/admission/guest-csv.ts'
import { RSVP_STATUSES } from '../../../domain/rsvp/rsvp.ts'
import { writeInstant } from '../../../lib/time/instants.ts'
import { device } from '../../../store/device.ts'
import { everyoneKnown } from '../../../store/people/everyone.ts'
import { download } from '../../../ui/browser/download.ts'
import type { HostedGuests, WholeEvent } from '../../event/page/index.ts'
import { answerInWords } from './answer-in-words.ts'

const COLUMNS = [
  'name',
  'handle',
  'account',
  'answer',
  'standing',
  'answered',
  'arrived',
  'position',
  'friends',
] as const

export async function exportGuests(
  { event, value }: WholeEvent,
  { all, arrived }: HostedGuests,
  t: TFunction,
): Promise<void> {
  const questions = readQuestions(value)
  const people = await everyoneKnown(device)
  const wordsFor = <Key extends string>(keys: readonly Key[], word: (key: Key) => string) =>
    new Map<Key | undefined, string>(keys.map((key) => [key, word(key)]))
  // Translating is slow, so each word is looked up once.
  const answers = wordsFor(RSVP_STATUSES, (status) => t(`answer.${status}`))
  const standings = wordsFor(ADMISSION_STATUSES, (standing) => t(`guestList.standing.${standing}`))
  const time = (instant: number | undefined) => (instant === undefined ? undefined : writeInstant(instant))
  const rows = all.map(({ did, status, standing, seenAt, position, seats = 1, answers: replied }) => {
    const words = [answers.get(status), standings.get(standing)]
    const { displayName, handle } = people.get(did) ?? {}
    const replies = questions.map((question) => answerInWords(question, replied, t))
    return [
      displayName,
      handle,
      did,
      ...words,
      time(seenAt),
      time(arrived.get(did)?.at),
      position,
      seats - 1,
      ...replies,
    ]
  })
  const headings = [...COLUMNS.map((column) => t(`guestList.column.${column}`)), ...questions.map(({ label }) => label)]
  download(`${event.name}.csv`, 'text/csv', guestListCsv([headings, ...rows]))
}
