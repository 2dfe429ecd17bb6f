import { TID } from '@atproto/common-web'
import { beforeAll, describe, expect, it } from 'vitest'
import { EVENT, RSVP } from '../../src/domain/records/nsids.ts'
import { HOUR } from '../../src/lib/time/instants.ts'
import { Random } from '../../tools/bench/random.ts'
import { isSeqCursor } from '../../tools/sandbox/bridge/event-log.ts'
import { expectIndexToEqualPds } from '../testing/equals-pds.ts'
import { FeedReader } from '../testing/feed-reader.ts'
import { startIndex, sharedSandbox } from '../testing/index-under-test.ts'
import { commitFrame, jetstreamStandIn } from '../testing/jetstream-stand-in.ts'
import { anEvent, anRsvp, manyEvents } from '../testing/records.ts'
import { BUFFER_LIMITS } from './subscription.ts'

const sandbox = sharedSandbox()
const random = new Random(11)
let accounts

/** Each account creates, edits and deletes events, and gives, changes and withdraws answers. */
async function churn() {
  for (const account of accounts) {
    await account.createMany(manyEvents(4))
    const [edited, deleted] = await account.list(EVENT)
    await account.put(EVENT, anEvent(`Gathering ${random.below(1e9)}`), edited.rkey)
    await account.delete(EVENT, deleted.rkey)
    const events = await random.pick(accounts).list(EVENT)
    for (const event of events.slice(0, 3)) {
      if (random.chance(0.25)) await account.delete(RSVP, event.rkey)
      else await account.put(RSVP, anRsvp(event, random.pick(['going', 'going', 'notgoing'])), event.rkey)
    }
  }
  await sandbox.bridge.caughtUp()
}

const cursorOf = async (index) => (await index.sql('SELECT stream_cursor FROM state'))[0].stream_cursor

/** From here on only the stream, or a new backfill, can tell the index anything. */
async function startSettled(vars = {}) {
  const index = await startIndex(sandbox, vars)
  await expect.poll(() => index.health()).toMatchObject({ stream: { connected: true } })
  await churn()
  await expectIndexToEqualPds(index, accounts)
  await index.idle()
  return index
}

beforeAll(async () => {
  accounts = await Promise.all([1, 2, 3].map(() => sandbox.createAccount()))
  await churn()
})

describe('the index ends equal to the PDS', () => {
  it.each([
    ['the mirror', 'BEFORE UPDATE OF stream_cursor ON state WHEN (SELECT count(*) FROM stale)', { stored: 0 }],
    ['the views', 'BEFORE DELETE ON stale', { stored: 1 }],
  ])('when it is killed in the middle of a batch for %s', async (_, lastStatement, { stored }) => {
    const index = await startSettled()
    const device = new FeedReader(index)
    await device.catchUp()
    const cursor = await cursorOf(index)
    const endless = 'WITH RECURSIVE again(x) AS (SELECT 1 UNION ALL SELECT x FROM again) SELECT x FROM again'
    await index.sql(`CREATE TRIGGER hang ${lastStatement} BEGIN SELECT count(*) FROM (${endless}); END`)
    const { uri } = await accounts[0].put(EVENT, anEvent('Gathering'))
    const file = index.openDatabaseFile()
    const committed = file.prepare(`
      SELECT stream_cursor > ?1 AS cursorMoved, (SELECT count(*) FROM records WHERE uri = ?2) AS stored,
        (SELECT count(*) FROM events WHERE uri = ?2) AS shown FROM state`)
    await expect.poll(() => committed.get(cursor, uri).stored).toBe(stored)
    // workerd has one thread, so it stops answering once it is inside the transaction.
    const answers = () => index.fetch('/api/config', { signal: AbortSignal.timeout(1500) }).then(Boolean, () => false)
    await expect.poll(answers).toBe(false)
    await index.stop()

    expect(committed.get(cursor, uri)).toEqual({ cursorMoved: stored, stored, shown: 0 })
    // The killed process may not have let go of its lock yet.
    file.exec('PRAGMA busy_timeout = 30000')
    file.exec('DROP TRIGGER hang')
    file.close()

    await churn()
    await index.restart()
    await expectIndexToEqualPds(index, accounts, device)
  })

  it('when the database refuses writes for a while', async () => {
    const index = await startSettled()
    await index.sql(`CREATE TRIGGER refuse BEFORE INSERT ON records BEGIN SELECT RAISE(ABORT, 'over quota'); END`)
    await churn()
    await expect.poll(async () => (await index.health()).stream.writeError).toContain('over quota')
    await index.sql('DROP TRIGGER refuse')
    await expectIndexToEqualPds(index, accounts)
  })

  it('when the whole stream is replayed, which changes nothing', async () => {
    const index = await startSettled()
    const device = new FeedReader(index)
    await device.catchUp()
    const before = { cursor: await cursorOf(index), events: await index.all('listEvents') }

    await index.sql('UPDATE state SET stream_cursor = ?', (Date.now() - HOUR) * 1000)
    await index.restart()
    await expect.poll(() => cursorOf(index)).toBeGreaterThanOrEqual(before.cursor)
    await index.idle()

    expect(await index.all('listEvents')).toEqual(before.events)
    expect(await device.turn()).toMatchObject({ cards: [], removed: [] })
    await expectIndexToEqualPds(index, accounts, device)
  })

  it('when its host is lost, by going on from the same time at another', async () => {
    const [first, second] = [await sandbox.addBridge(), await sandbox.addBridge({ versions: [1] })]
    const index = await startSettled({ JETSTREAM_URLS: `${first.v2Url},${second.jetstreamUrl}` })
    const cursor = await cursorOf(index)
    first.stallSockets()
    await churn()
    await first.stop()

    await expectIndexToEqualPds(index, accounts)
    const [{ version, url }] = second.openSockets()
    expect([version, Number(url.searchParams.get('cursor'))]).toEqual([1, cursor - 5_000_000])
    await second.stop()
  })

  it('when its only host goes down and comes back', async () => {
    const host = await sandbox.addBridge()
    const index = await startSettled({ JETSTREAM_URLS: host.v2Url })
    await host.stop()
    await churn()
    await host.start()
    await expectIndexToEqualPds(index, accounts)

    // A restart goes on by number, as a time would bring the host's whole segment again.
    await index.idle()
    await index.restart()
    const cursors = () => host.openSockets().map(({ url }) => Number(url.searchParams.get('cursor')))
    await expect.poll(() => cursors().map(isSeqCursor)).toEqual([true])
    await host.stop()
  })

  it('when its socket goes silent without closing', async () => {
    const index = await startSettled({ STREAM_IDLE_SECONDS: '2' })
    sandbox.bridge.stallSockets()
    await churn()
    await expectIndexToEqualPds(index, accounts)
  })

  it.each([
    ['a version 2 host says', 'v2Url', 0],
    ['the clock says, as version 1 does not,', 'v1Url', 40 * HOUR],
  ])('when %s that its cursor is too old', async (_, address, age) => {
    const host = await sandbox.addBridge()
    const index = await startSettled({ JETSTREAM_URLS: host[address] })
    await host.stop()
    await index.sql('UPDATE state SET stream_cursor = stream_cursor - ?', age * 1000)
    await index.stop()
    const newcomer = await sandbox.createAccount()
    await newcomer.put(EVENT, anEvent('Gathering'))
    await churn()
    await host.start()
    await host.expireReplayWindow()

    await index.restart()
    await expectIndexToEqualPds(index, [...accounts, newcomer])
    await host.stop()
  })

  it('when its database is dropped while it runs', async () => {
    const index = await startSettled()
    const device = new FeedReader(index)
    await device.catchUp()
    const tables = await index.sql(
      `SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'
        AND name NOT GLOB '_cf_*' AND name NOT GLOB 'search_*'`,
    )
    const database = await index.worker.database()
    await database.batch(tables.map(({ name }) => database.prepare(`DROP TABLE ${String(name)}`)))
    await churn()

    await expectIndexToEqualPds(index, accounts, device)
    expect((await index.all('listEvents', { creator: accounts[0].did }))[0].creator.handle).toBe(accounts[0].handle)
  })
})

it('never lets an older version win', async () => {
  const host = await jetstreamStandIn()
  const [account] = accounts
  const beforeBackfill = TID.nextStr()
  await account.put(EVENT, anEvent('Gathering'))
  const index = await startIndex(sandbox, { JETSTREAM_URLS: host.url })
  await expect.poll(() => host.connections).toBe(1)
  const [older, newer] = [TID.nextStr(), TID.nextStr()]
  const version = (rkey, name, rev) =>
    commitFrame(account.did, EVENT, rkey, name && anEvent(name), { rev, cid: `bafy${rev}` })
  const nameOf = async (rkey) => (await index.event(`at://${account.did}/${EVENT}/${rkey}`))?.value.name

  host.send(version('edited', 'Newer', newer), version('deleted', undefined, newer))
  await expect.poll(() => nameOf('edited')).toBe('Newer')
  host.send(
    version('edited', 'Older', older),
    version('deleted', 'Risen', older),
    version('long-gone', 'Risen', beforeBackfill),
    version('last', 'Last', newer),
  )
  await expect.poll(() => nameOf('last')).toBe('Last')
  expect([await nameOf('edited'), await nameOf('deleted'), await nameOf('long-gone')]).toEqual([
    'Newer',
    undefined,
    undefined,
  ])
})

it('gets through a burst that is larger than its buffer and shorter than its rewind', async () => {
  const did = `did:plc:${'b'.repeat(24)}`
  const start = Date.now() * 1000
  const frames = []
  const host = await jetstreamStandIn((send, cursorUs) => {
    for (const frame of frames) if (frame.time_us >= cursorUs) send(frame)
  })
  const index = await startIndex(sandbox, { JETSTREAM_URLS: host.url })
  await expect.poll(() => host.connections).toBe(1)
  // The writer may keep up with any number of short frames. One that is as long as the buffer always fills it.
  const long = { padding: 'x'.repeat(BUFFER_LIMITS.characters) }
  const longAt = [500, 1500, 2500]
  for (let i = 0; i < 3000; i++) {
    const frame = commitFrame(did, EVENT, `e${i}`, anEvent('Burst'), { timeUs: start + i })
    frames.push(longAt.includes(i) ? { ...frame, ...long } : frame)
  }
  host.send(...frames)

  await expect
    .poll(() => index.sql('SELECT count(*) AS n FROM events WHERE did = ?', did))
    .toEqual([{ n: frames.length }])
  expect(host.connections).toBeGreaterThan(longAt.length)
})
