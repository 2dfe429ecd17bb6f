import { eventOfNote } from '../../domain/note/declarations.ts'
import { EVENT, SEALED_ANSWER, SEALED_NOTE, SEALED_SERIES, SERIES } from '../../domain/records/nsids.ts'
import { registry } from '../../domain/records/registry.ts'
import { addressOf, repoOf } from '../../domain/records/uris.ts'
import { readRsvp } from '../../domain/rsvp/rsvp.ts'
import { answersUnder } from '../../domain/sealed/answer-address.ts'
import { openRecord } from '../../domain/sealed/envelope.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { type JsonObject, objectOf } from '../../lib/json.ts'
import type { Opened, RecordRow, SealKeyRow } from '../engine/rows.ts'

export type Sealed = Pick<RecordRow, 'uri' | 'envelope'>
type Key = Omit<SealKeyRow, 'holders'>

/** Whatever the contents claim, they are sealed, and with the key that opened them. */
const withSeal = (event: JsonObject, key: string, audience: unknown): JsonObject => ({
  ...event,
  $type: EVENT,
  $seal: { ...objectOf(event.$seal), key, audience },
})

async function openEvent({ uri, envelope }: Sealed, ring: Key[]): Promise<Opened | undefined> {
  const { repo: did, collection } = addressOf(uri)
  const keys = ring.filter(({ host, opens }) => host === did && opens === 'events').map(({ key }) => key)
  const contents = await openRecord(uri, envelope, keys)
  if (!contents) return undefined
  const { record, picture, key } = contents
  const value =
    collection === SEALED_SERIES
      ? { ...record, $type: SERIES, template: withSeal(objectOf(record.template), key, envelope?.audience) }
      : withSeal(record, key, envelope?.audience)
  return { value, picture, openedWith: key }
}

/** A key vouches only for answers to its own host's events. */
async function openAnswer({ uri, envelope }: Sealed, { host, key }: Key): Promise<Opened | undefined> {
  const { subject, status, createdAt, hosting, $type } = (await openRecord(uri, envelope, [key]))?.record ?? {}
  const value = { $type, subject, status, createdAt, ...(hosting === true && { hosting }) }
  return addressOf(readRsvp(value)?.subjectUri ?? '').repo === host ? { value, openedWith: key } : undefined
}

/** The same goes for notes. Their addresses give no hint, so each key is tried. */
async function openNote({ uri, envelope }: Sealed, { host, key }: Key): Promise<Opened | undefined> {
  const { record: value, pictures } = (await openRecord(uri, envelope, [key])) ?? {}
  return value && repoOf(eventOfNote(value) ?? '') === host ? { value, pictures, openedWith: key } : undefined
}

/** The contents of those rows that a key opens, by URI. */
export async function tryKeys(rows: Sealed[], ring: Key[]): Promise<Map<string, Opened>> {
  const opened = new Map<string, Opened>()
  const note = (uri: string, contents: Opened | undefined) => contents && opened.set(uri, contents)
  const { [SEALED_ANSWER]: sealedAnswers = [], [SEALED_NOTE]: notes = [] } = Object.groupBy(
    rows,
    ({ uri }) => addressOf(uri).collection,
  )
  const answers = new Map(sealedAnswers.map((row) => [row.uri, row]))
  for (const row of rows) if (registry.of(row.uri)?.opensWith === 'events') note(row.uri, await openEvent(row, ring))

  // An answer may come together with the event that holds its key.
  const inside = [...opened].flatMap(([uri, { value }]) =>
    (sealOf(value)?.answerKeys ?? []).map((key): Key => ({ host: addressOf(uri).repo, key, opens: 'answers' })),
  )
  for (const key of answers.size || notes.length
    ? [...ring, ...inside].filter(({ opens }) => opens === 'answers')
    : []) {
    for (const uri of await answersUnder(key.key, [...answers.keys()])) {
      const row = answers.get(uri)
      if (row) note(uri, await openAnswer(row, key))
    }
    for (const row of notes) if (!opened.has(row.uri)) note(row.uri, await openNote(row, key))
  }
  return opened
}
