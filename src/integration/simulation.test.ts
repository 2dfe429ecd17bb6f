// `npm run simulate` runs 1,000 schedules. `npm run simulate 17` repeats one.
import { eventRecord } from '../sync/testing/device.ts'
import { now as nextTid } from '@atcute/tid'
import { afterEach, beforeAll, expect, test, vi } from 'vitest'
import * as writes from '../atproto/repo/writes.ts'
import { EVENT, SEALED_EVENT } from '../domain/records/nsids.ts'
import { canonicalEventUri } from '../domain/records/uris.ts'
import { newSeal } from '../domain/sealed/seal.ts'
import { MINUTE } from '../lib/time/instants.ts'
import * as ingesting from '../store/engine/ingest.ts'
import { eventProjection } from '../store/event/projection.ts'
import * as attempts from '../store/outbox/attempts.ts'
import { deviceOf, publish, shared } from './testing/people.ts'
import { runSchedule } from './testing/simulation/schedule.ts'
import { seedsToRun } from './testing/simulation/seeds.ts'

const SEEDS = seedsToRun('1-8,441-442,492')
const [FIRST] = SEEDS
const MOST_SCHEDULES_TO_NOTICE = 200

let stage

beforeAll(async () => {
  const { sandbox, index } = shared
  // The schedule plays the stream itself, out of order.
  await sandbox.bridge.stop()
  const host = await deviceOf()
  const seal = newSeal('link', [])
  await host.account.put(EVENT, eventRecord())
  await publish(host, { $seal: seal })
  const invitations = [...(await host.account.list(EVENT)), ...(await host.account.list(SEALED_EVENT))].map(
    (record) => ({
      ...record,
      eventUri: canonicalEventUri(record.uri),
      host: host.did,
      key: record.value.sealed && seal.key,
    }),
  )
  stage = { sandbox, indexUrl: index.url, invitations }
})
afterEach(() => vi.restoreAllMocks())

test.each(SEEDS)(
  'after schedule %i every device equals the PDS, nothing private has leaked, and no intent is lost or doubled',
  async (seed) => {
    expect(await runSchedule(stage, seed)).toContain('calm')
  },
)

test('a seed always tells the same story', async () => {
  expect(await runSchedule(stage, FIRST)).toEqual(await runSchedule(stage, FIRST))
})

const { putRecord } = writes
const { ingest } = ingesting
const { beginAttempt } = attempts

test.each([
  [
    'edits use swapRecord',
    /an edit is lost/,
    () => vi.spyOn(writes, 'putRecord').mockImplementation((pds, address, record) => putRecord(pds, address, record)),
    // The first seed that notices, which saves looking for it.
    25,
  ],
  [
    'a retry has the same key',
    /an event is doubled/,
    () => {
      const tried = new Set()
      vi.spyOn(writes, 'putRecord').mockImplementation((pds, address, record, swap) => {
        const rkey = !swap && tried.has(address.rkey) ? nextTid() : address.rkey
        tried.add(address.rkey)
        return putRecord(pds, { ...address, rkey }, record, swap)
      })
    },
  ],
  [
    'an intent leaves only when it is confirmed',
    /is lost/,
    () =>
      vi.spyOn(attempts, 'beginAttempt').mockImplementation(async (store, ids) => {
        const intents = await beginAttempt(store, ids)
        await store.write(['outbox'], () => store.outbox.bulkDelete(ids))
        return intents
      }),
  ],
  [
    'an older revision never replaces a newer one',
    /a device differs from the PDS/,
    () =>
      vi.spyOn(ingesting, 'ingest').mockImplementation(async (store, updates, source, ...rest) => {
        if (source === 'stream')
          await store.write(['records'], () => store.records.bulkDelete(updates.map(({ uri }) => uri)))
        await ingest(store, updates, source, ...rest)
      }),
  ],
  [
    'a change to the outbox marks its event’s views as stale',
    /differs from the records/,
    () => vi.spyOn(eventProjection.sources, 'outbox').mockResolvedValue([]),
  ],
])(
  'it fails without the rule that %s',
  async (_, complaint, removeRule, firstSeed = 1) => {
    removeRule()
    let failure = ''
    for (let seed = firstSeed; seed <= MOST_SCHEDULES_TO_NOTICE && !complaint.test(failure); seed++) {
      await runSchedule(stage, seed).catch(({ message }) => ([failure] = message.split('\n')))
    }
    expect(failure).toMatch(complaint)
  },
  10 * MINUTE,
)
