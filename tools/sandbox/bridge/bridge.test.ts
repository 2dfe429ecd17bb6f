import { once } from 'node:events'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { startTemporarySandbox } from '../index.ts'
import { openStream, refusalOf } from '../testing/stream-reader.ts'

const NOTE = 'test.muster.note'
const V2_TYPE = 'network.bsky.jetstream.subscribeEvents'

let sandbox
let bridge
let author
/** Asks v2 for the author's commits alone. */
let commits

beforeAll(async () => {
  sandbox = await startTemporarySandbox()
  bridge = sandbox.bridge
})
afterAll(() => sandbox.stop())
beforeEach(async () => {
  author = await sandbox.createAccount()
  commits = `dids=${author.did}&kinds=commit`
  await bridge.caughtUp()
})

async function write(...rkeys) {
  for (const rkey of rkeys) await author.put(NOTE, { text: rkey }, rkey)
  await bridge.caughtUp()
}

const read = async (address, query) => (await openStream(address, query)).drain()
const readKeys = async (address, query) => (await openStream(address, query)).rkeys()

describe('v1', () => {
  test('carries a create, an update and a delete', async () => {
    const stream = await openStream(bridge.v1Url)
    const created = await author.put(NOTE, { text: 'one' }, 'a')
    await author.put(NOTE, { text: 'two' }, 'a')
    await author.delete(NOTE, 'a')
    await bridge.caughtUp()

    const [create, update, remove] = await stream.drain()
    const where = { rev: expect.any(String), collection: NOTE, rkey: 'a' }
    expect(create).toEqual({
      did: author.did,
      time_us: expect.any(Number),
      cursor: expect.any(Number),
      kind: 'commit',
      commit: { ...where, operation: 'create', cid: created.cid, record: { $type: NOTE, text: 'one' } },
    })
    expect(update.commit).toMatchObject({ operation: 'update', record: { text: 'two' } })
    expect(remove.commit).toEqual({ ...where, operation: 'delete' })
  })

  test('sends identity and account events whatever the collection filter, and no sync events', async () => {
    await write('a')
    expect(await read(bridge.v1Url, `cursor=0&wantedDids=${author.did}&wantedCollections=test.other.*`)).toMatchObject([
      { kind: 'identity', identity: { did: author.did, handle: author.handle } },
      { kind: 'account', account: { did: author.did, active: true } },
    ])
  })

  test('holds the stream until a hello, whose filter then applies', async () => {
    const stream = await openStream(bridge.v1Url, 'requireHello=true')
    await author.put('test.other.thing', {}, 'unwanted')
    await write('a')
    expect(await stream.drain()).toEqual([])

    stream.socket.send(JSON.stringify({ type: 'options_update', payload: { wantedCollections: [NOTE] } }))
    expect(await stream.rkeys()).toEqual(['a'])
  })

  test('an empty list in an update removes that filter', async () => {
    const stream = await openStream(bridge.v1Url, 'wantedCollections=test.other.thing')
    await write('before')
    stream.socket.send(JSON.stringify({ type: 'options_update', payload: { wantedCollections: [] } }))
    await stream.drain()
    await write('after')
    expect(await stream.rkeys()).toEqual(['after'])
  })

  test.each(['{', '{"type":"options_update","payload":{"wantedDids":["é"]}}'])('hangs up on %s', async (update) => {
    const stream = await openStream(bridge.v1Url)
    stream.socket.send(update)
    expect(await stream.closed).toBe(1008)
  })
})

describe('v2', () => {
  test('wraps each kind of event, with blobs as JSON and time to the microsecond', async () => {
    const blob = await author.uploadBlob(new TextEncoder().encode('hello'), 'text/plain')
    const { cid } = await author.put(NOTE, { blob }, 'a')
    await bridge.caughtUp()
    const stream = await openStream(bridge.v2Url, `cursor=0&dids=${author.did}`, ['xrpc.v1.json'])

    const types = (await stream.drain()).map((payload) => payload.$type.replace(V2_TYPE, ''))
    expect(stream.socket.protocol).toBe('xrpc.v1.json')
    expect(types).toEqual(['#identity', '#account', '#sync', '#commit'])
    expect(stream.frames[0].payload.identity.handle).toBe(author.handle)
    expect(stream.frames[3]).toEqual({
      $type: 'message',
      payload: {
        $type: `${V2_TYPE}#commit`,
        seq: expect.any(Number),
        did: author.did,
        time: expect.stringMatching(/T\d\d:\d\d:\d\d\.\d{6}Z$/),
        rev: expect.any(String),
        operation: 'create',
        collection: NOTE,
        rkey: 'a',
        cid,
        record: { $type: NOTE, blob },
      },
    })
  })

  test('reports a deactivated account', async () => {
    const stream = await openStream(bridge.v2Url, 'kinds=account')
    await author.agent.com.atproto.server.deactivateAccount({})
    await bridge.caughtUp()
    expect(await stream.drain()).toMatchObject([{ did: author.did, account: { active: false, status: 'deactivated' } }])
  })

  test('filters by collection prefix and by size', async () => {
    await author.put('test.mustered.note', {}, 'lookalike')
    await author.put(NOTE, { text: 'x'.repeat(2000) }, 'large')
    await write('small')
    const query = `cursor=0&${commits}&collections=test.muster.*`
    expect(await readKeys(bridge.v2Url, query)).toEqual(['large', 'small'])
    expect(await readKeys(bridge.v2Url, `${query}&maxMessageSizeBytes=1000`)).toEqual(['small'])
  })

  test.each([
    ['wantedCollections=a.b.c', 'wantedCollections'],
    ['kinds=post', 'Invalid kind'],
    ['dids=alice', 'Invalid DID'],
    ['collections=a.b*', 'Invalid collection'],
    ['cursor=-1', 'cursor'],
    ['zstdDictionary=1', 'compress'],
    ['collections=a.b.c&'.repeat(101), 'At most 100'],
  ])('refuses bad request %#', async (query, cause) => {
    expect(await refusalOf(bridge.v2Url, query)).toEqual({
      status: 400,
      body: { error: 'InvalidRequest', message: expect.stringContaining(cause) },
    })
  })

  test('hangs up on a client that sends data', async () => {
    const stream = await openStream(bridge.v2Url)
    stream.socket.send('{}')
    expect(await stream.closed).toBe(1008)
  })
})

describe('cursors', () => {
  const secondOfThree = async (host) => {
    await write('a', 'b', 'c')
    await host.caughtUp()
    return (await read(host.v1Url, `cursor=0&wantedDids=${author.did}`)).at(-2)
  }

  test('a seq, or a timestamp in a sealed segment, replays from that event, on either version', async () => {
    const host = await sandbox.addBridge({ segmentSize: 1 })
    const second = await secondOfThree(host)
    for (const address of [host.v1Url, host.v2Url]) {
      expect(await readKeys(address, `cursor=${second.cursor}`)).toEqual(['b', 'c'])
      expect(await readKeys(address, `cursor=${second.time_us}`)).toEqual(['b', 'c'])
    }
  })

  test('a timestamp in the active segment replays all of it, except on the original server', async () => {
    const [host, original] = [await sandbox.addBridge({ segmentSize: 1e6 }), await sandbox.addBridge({ versions: [1] })]
    const second = await secondOfThree(host)
    await original.caughtUp()
    for (const address of [host.v1Url, host.v2Url]) {
      expect(await read(address, `cursor=${second.time_us}`)).toEqual(await read(address, 'cursor=0'))
    }
    const exact = await read(original.v1Url, `cursor=${second.time_us}`)
    expect(exact.map(({ commit, cursor }) => [commit.rkey, cursor])).toEqual([
      ['b', undefined],
      ['c', undefined],
    ])
  })

  test('a cursor in the future gives the live tail', async () => {
    await write('before')
    const stream = await openStream(bridge.v2Url, 'cursor=999999999')
    await write('after')
    expect(await stream.rkeys()).toEqual(['after'])
  })

  test('beyond the replay window, v2 refuses a seq and flags a timestamp, while v1 says nothing', async () => {
    await write('expired')
    const expired = (await read(bridge.v1Url, `cursor=0&wantedDids=${author.did}`)).at(-1)
    await bridge.expireReplayWindow()
    await write('kept')

    const refusal = await refusalOf(bridge.v2Url, `cursor=${expired.cursor}`)
    expect(refusal).toMatchObject({ status: 400, body: { error: 'CursorTooOld' } })
    expect(await read(bridge.v2Url, `cursor=${expired.time_us}`)).toMatchObject([
      { $type: `${V2_TYPE}#info`, name: 'OutdatedCursor' },
      { rkey: 'kept' },
    ])
    expect(await readKeys(bridge.v1Url, `cursor=${expired.time_us}`)).toEqual(['kept'])
    expect(await readKeys(bridge.v2Url, 'cursor=0')).toEqual(['kept'])
  })

  test('events leave the window as they age', async () => {
    await write('a')
    const forgetful = await sandbox.addBridge({ replayWindowMs: 0 })
    await expect.poll(() => read(forgetful.v2Url, 'cursor=0')).toEqual([])
  })

  test('a second host shares timestamps but not seqs', async () => {
    const other = await sandbox.addBridge()
    await write('a')
    await other.caughtUp()
    const [here] = await read(bridge.v2Url, `cursor=0&${commits}`)
    const [there] = await read(other.v2Url, `cursor=0&${commits}`)
    expect(there.seq).not.toBe(here.seq)
    expect(there).toEqual({ ...here, seq: there.seq })
  })
})

describe('faults', () => {
  test('a restarted bridge has what was written while it was down, once', async () => {
    await write('a')
    const stream = await openStream(bridge.v2Url)
    await bridge.stop()
    expect(await stream.closed).toBe(1006)
    await author.put(NOTE, {}, 'b')
    await bridge.start()
    expect(await readKeys(bridge.v2Url, `cursor=0&${commits}`)).toEqual(['a', 'b'])
  })

  test('a stalled socket stays open and hears nothing, while a new one works', async () => {
    await expect.poll(() => bridge.openSockets()).toEqual([])
    const stalled = await openStream(bridge.v1Url)
    bridge.stallSockets()
    const fresh = await openStream(bridge.v2Url)
    await write('a')
    expect(await stalled.rkeys()).toEqual([])
    expect(await fresh.rkeys()).toEqual(['a'])
    expect(bridge.openSockets()).toMatchObject([{ version: 1 }, { version: 2 }])
  })

  test('a host can speak v1 alone, and pings its clients', async () => {
    const original = await sandbox.addBridge({ versions: [1], pingIntervalMs: 10 })
    expect(await refusalOf(original.v2Url, '')).toMatchObject({ status: 404 })
    const { socket } = await openStream(original.v1Url)
    await expect(once(socket, 'ping')).resolves.toHaveLength(1)
  })
})

describe('listReposByCollection', () => {
  const list = (query) => fetch(`${sandbox.relayUrl}/xrpc/com.atproto.sync.listReposByCollection?${query}`)

  test('pages through the accounts that wrote to a collection', async () => {
    const accounts = [author, await sandbox.createAccount(), await sandbox.createAccount()]
    for (const account of [...accounts, author]) await account.put('test.muster.listed', {})
    await bridge.caughtUp()

    const first = await (await list('collection=test.muster.listed&limit=2')).json()
    const second = await (await list(`collection=test.muster.listed&limit=2&cursor=${first.cursor}`)).json()
    expect([...first.repos, ...second.repos]).toHaveLength(3)
    expect([...first.repos, ...second.repos]).toEqual(expect.arrayContaining(accounts.map(({ did }) => ({ did }))))
    expect(second.cursor).toBeUndefined()
  })

  test.each(['', 'collection=a.b.c&limit=0', 'collection=a.b.c&limit=2001'])('refuses "%s"', async (query) => {
    expect((await list(query)).status).toBe(400)
  })
})
