// Thousands of made-up guests. They have no PDS, so they are written into the index's mirror, which derives the rest.
import { TID } from '@atproto/common-web'
import { RSVP } from '../../../src/domain/records/nsids.ts'
import { chunksOf } from '../../../src/lib/chunks.ts'
import { DAY, SECOND, writeInstant } from '../../../src/lib/time/instants.ts'
import type { LocalWorker } from '../../server/worker.ts'
import { Random } from '../random.ts'

const ROWS_AT_ONCE = 1000
const FIRST_NAMES = [
  'Amélie',
  'Bao',
  'Chidi',
  'Dana',
  'Émile',
  'Farah',
  'Goran',
  'Hana',
  'Inès',
  'Jonas',
  'Kiran',
  'Léa',
]
const SYLLABLES = ['ba', 'cho', 'del', 'fi', 'gar', 'ko', 'lan', 'mé', 'nor', 'pi', 'ros', 'sa', 'tre', 'vi', 'zu']

export interface MadeUpGuest {
  did: string
  handle: string
  displayName: string
  /** Of their RSVP. */
  uri: string
  cid: string
  arrivedAt: number
}

/** In order of arrival, a second or so apart, the last of them at `until`. Their DIDs are in no order. */
export function madeUpGuests(count: number, seed: number, until = Date.now() - DAY): MadeUpGuest[] {
  const random = new Random(seed)
  const base32 = (length: number) =>
    Array.from({ length }, () => 'abcdefghijklmnopqrstuvwxyz234567'.charAt(random.below(32))).join('')
  return Array.from({ length: count }, (_, n) => {
    const did = `did:plc:${base32(24)}`
    const surname = Array.from({ length: 3 }, () => random.pick(SYLLABLES)).join('')
    return {
      did,
      handle: `guest${n + 1}.crowd${seed}.test`,
      displayName: `${random.pick(FIRST_NAMES)} ${surname.charAt(0).toUpperCase()}${surname.slice(1)}`,
      uri: `at://${did}/${RSVP}/3m${base32(11)}`,
      cid: `bafyrei${base32(52)}`,
      arrivedAt: until - (count - 1 - n) * SECOND,
    }
  })
}

/** Has them all answer Going. The index shows them once the stream next wakes it. */
export async function addGuests(worker: LocalWorker, event: { uri: string; cid: string }, guests: MadeUpGuest[]) {
  const database = await worker.database()
  const rev = TID.nextStr()
  for (const some of chunksOf(guests, () => 1, ROWS_AT_ONCE)) {
    const rows = some.map(({ displayName, ...guest }) => ({
      ...guest,
      profile: { displayName },
      record: {
        $type: RSVP,
        status: `${RSVP}#going`,
        subject: { uri: event.uri, cid: event.cid },
        createdAt: writeInstant(guest.arrivedAt),
      },
    }))
    const json = JSON.stringify(rows)
    await database.batch([
      // They are never due to be compared with a PDS.
      database
        .prepare(`
          INSERT OR IGNORE INTO accounts (did, handle, profile, due_at)
          SELECT value ->> 'did', value ->> 'handle', value ->> 'profile', ${Number.MAX_SAFE_INTEGER} FROM json_each(?)`)
        .bind(json),
      database
        .prepare(`
          INSERT INTO records (uri, did, rev, cid, subject, is_rsvp, indexed_at, value)
          SELECT value ->> 'uri', value ->> 'did', ?, value ->> 'cid', ?, 1, value ->> 'arrivedAt', value ->> 'record'
          FROM json_each(?)`)
        .bind(rev, event.uri, json),
    ])
  }
}
