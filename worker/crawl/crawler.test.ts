import { describe, expect, it, onTestFinished } from 'vitest'
import { EVENT, PROFILE, RSVP } from '../../src/domain/records/nsids.ts'
import { expectIndexToEqualPds } from '../testing/equals-pds.ts'
import { startIndex, sharedSandbox } from '../testing/index-under-test.ts'
import { anEvent, anRsvp, manyEvents } from '../testing/records.ts'
import { forward, standIn } from '../testing/stand-in.ts'

const sandbox = sharedSandbox()
const NO_STREAM = { JETSTREAM_URLS: '' }
const LIST_RECORDS = '/xrpc/com.atproto.repo.listRecords'

async function hostOf(events: number) {
  const account = await sandbox.createAccount()
  await account.createMany(manyEvents(events))
  return account
}

/** Moves accounts behind a server of the test's, which is `real` to pass a request on to the PDS. */
async function behind(accounts, answer) {
  const front = await standIn((url) => answer(url, () => forward(url, sandbox.pdsUrl)))
  const { plcClient, plcRotationKey } = sandbox.pds.context
  for (const { did } of accounts) await plcClient.updatePds(did, plcRotationKey, front.url)
  return front
}

/** A relay that lists just these accounts, one to a page. */
const relayListing = (accounts, statusOf = (_did) => undefined) =>
  standIn(({ pathname, searchParams }) => {
    if (pathname.endsWith('getRepoStatus')) return Response.json({ status: statusOf(searchParams.get('did')) })
    const at = Number(searchParams.get('cursor') ?? 0)
    const repos = searchParams.get('collection') === EVENT ? accounts.slice(at, at + 1).map(({ did }) => ({ did })) : []
    return Response.json({ repos, cursor: String(at + 1) })
  })

const startListing = async (accounts, vars = {}, options = {}) =>
  startIndex(sandbox, { ...NO_STREAM, RELAY_URL: (await relayListing(accounts)).url, ...vars }, options)

function gate() {
  const { promise, resolve } = Promise.withResolvers()
  onTestFinished(() => resolve())
  return { opened: promise, open: resolve }
}

describe('backfill', () => {
  it('reads every account that the relay lists, one request at a time to a host, and only then is healthy', async () => {
    const accounts = await Promise.all([250, 1, 1, 1, 1, 1].map(hostOf))
    await accounts[1].put(RSVP, anRsvp((await accounts[0].list(EVENT))[0]))
    const { opened, open } = gate()
    let [active, mostActive] = [0, 0]
    await behind(accounts, async (_, real) => {
      mostActive = Math.max(mostActive, ++active)
      await opened
      return real().finally(() => active--)
    })
    const index = await startListing(accounts, {}, { ready: false })
    await expect.poll(() => active).toBe(1)
    const early = await index.fetch('/xrpc/_health')
    expect([early.status, await early.json()]).toMatchObject([503, { backfill: { accounts: 6, accountsWaiting: 6 } }])

    open()
    await index.worker.indexed()
    expect(await index.all('listEvents')).toHaveLength(255)
    await expectIndexToEqualPds(index, accounts)
    expect(mostActive).toBe(1)
  })

  it('takes a long repository over several invocations, and resumes after a kill', async () => {
    const account = await hostOf(90)
    const { opened, open } = gate()
    let pages = 0
    const front = await behind([account], async (url, real) => {
      if (url.searchParams.get('collection') !== EVENT) return real()
      url.searchParams.set('limit', '1')
      if (++pages === 80) await opened
      return real()
    })
    const index = await startListing([account], {}, { ready: false })
    await expect.poll(() => pages).toBe(80)
    const [{ progress }] = await index.sql('SELECT progress FROM accounts')
    expect(JSON.parse(progress).seen.length).toBeGreaterThan(40)
    await index.restart()
    open()

    await expectIndexToEqualPds(index, [account])
    const firstPages = front.requests.filter(
      ({ searchParams }) => searchParams.get('collection') === EVENT && !searchParams.has('cursor'),
    )
    expect(firstPages).toHaveLength(1)
  })

  it('does not wait for a dead host, spares it, and reads it when it is back', async () => {
    const [healthy, ...stranded] = await Promise.all([1, 1, 1, 1].map(hostOf))
    let isDown = true
    const firstAsked = new Map()
    await behind(stranded, ({ searchParams }, real) => {
      if (!isDown) return real()
      if (!firstAsked.has(searchParams.get('did'))) firstAsked.set(searchParams.get('did'), Date.now())
      return Promise.reject(new Error('down'))
    })
    const index = await startListing([...stranded, healthy])
    expect((await index.all('listEvents')).map(({ creator }) => creator.did)).toEqual([healthy.did])
    expect(await index.health()).toMatchObject({ backfill: { failingHosts: 1 } })
    const [first, second = Infinity] = firstAsked.values()
    expect(second - first).toBeGreaterThanOrEqual(2000)

    isDown = false
    await expectIndexToEqualPds(index, [healthy, ...stranded])
    await expect.poll(() => index.health()).toMatchObject({ backfill: { failingHosts: 0 } })
  })

  it('leaves a host alone for as long as it asks', async () => {
    const account = await hostOf(1)
    await behind([account], () => new Response(null, { status: 429, headers: { 'retry-after': '3600' } }))
    const index = await startListing([account])
    const [{ due_at }] = await index.sql('SELECT due_at FROM accounts')
    expect(due_at - Date.now()).toBeGreaterThan(3_000_000)
  })

  it("does not hold one account's oversized page against its host", async () => {
    const [hoarder, neighbour] = await Promise.all([1, 1].map(hostOf))
    await behind([hoarder, neighbour], (url, real) =>
      url.searchParams.get('repo') === hoarder.did ? Response.json({ padding: 'x'.repeat(9 * 2 ** 20) }) : real(),
    )
    const index = await startListing([hoarder, neighbour])
    expect((await index.all('listEvents')).map(({ creator }) => creator.did)).toEqual([neighbour.did])
  })

  it('is healthy with no relay, and walks it when it appears', async () => {
    const account = await hostOf(1)
    const real = await relayListing([account])
    let isDown = true
    const relay = await standIn((url) => (isDown ? new Response(null, { status: 503 }) : forward(url, real.url)))
    const index = await startIndex(sandbox, { ...NO_STREAM, RELAY_URL: relay.url })
    expect(await index.health()).toMatchObject({ ready: true, backfill: { relay: 'failing' } })
    isDown = false
    await expectIndexToEqualPds(index, [account])
  })

  it('never overwrites what the stream brought while a page was on its way', async () => {
    const account = await hostOf(2)
    const [edited, deleted] = await account.list(EVENT)
    const [read, delivered] = [gate(), gate()]
    await behind([account], async (url, real) => {
      const response = await real()
      if (url.pathname === LIST_RECORDS) read.open()
      if (url.pathname === LIST_RECORDS) await delivered.opened
      return response
    })
    // The sign-up is not replayed, so nothing has the account read a second time.
    const host = await sandbox.addBridge({ versions: [1] })
    await host.expireReplayWindow()
    const index = await startListing([account], { JETSTREAM_URLS: host.v1Url }, { ready: false })
    await read.opened
    await account.put(EVENT, anEvent('Gathering, edited'), edited.rkey)
    await account.delete(EVENT, deleted.rkey)
    await account.put(EVENT, anEvent('Gathering, added'))
    await expect.poll(() => index.names('listEvents')).toEqual(['Gathering, edited', 'Gathering, added'])

    delivered.open()
    await index.worker.indexed()
    expect(await index.names('listEvents')).toEqual(['Gathering, edited', 'Gathering, added'])
  })
})

describe('the rolling check', () => {
  const OFTEN = { RECHECK_SECONDS: '0.5' }

  it('repairs what is missing, stale or orphaned', async () => {
    const account = await hostOf(4)
    const index = await startListing([account], OFTEN)
    const [stale, orphaned, lost] = await account.list(EVENT)
    await account.put(EVENT, anEvent('Gathering, edited'), stale.rkey)
    await account.delete(EVENT, orphaned.rkey)
    await account.put(RSVP, anRsvp(stale))
    await account.put(PROFILE, { displayName: 'Renamed' }, 'self')
    await expectIndexToEqualPds(index, [account])
    await expect.poll(() => index.event(stale.uri)).toMatchObject({ creator: { displayName: 'Renamed' } })

    // Damage to the index alone, with no new commit to show for it.
    await index.sql('DELETE FROM records WHERE uri = ?', lost.uri)
    await expectIndexToEqualPds(index, [account])
  })

  it('notices an account that left, and its return', async () => {
    const account = await hostOf(1)
    const index = await startListing([account], OFTEN)
    await account.agent.com.atproto.server.deactivateAccount({})
    await expect.poll(() => index.names('listEvents')).toEqual([])
    await account.agent.com.atproto.server.activateAccount()
    await expect.poll(() => index.names('listEvents')).toEqual(['Gathering 0'])
  })

  it('hides an account that the relay has taken down, though its PDS serves it', async () => {
    const account = await hostOf(1)
    let status = 'takendown'
    const relay = await relayListing([account], () => status)
    const index = await startIndex(sandbox, { ...NO_STREAM, ...OFTEN, RELAY_URL: relay.url })
    expect(await index.names('listEvents')).toEqual([])
    status = undefined
    await expect.poll(() => index.names('listEvents')).toEqual(['Gathering 0'])
  })

  it('keeps records when a PDS answers with nonsense', async () => {
    const account = await hostOf(1)
    let isBroken = false
    await behind([account], (url, real) => (isBroken && url.pathname === LIST_RECORDS ? Response.json({}) : real()))
    const index = await startListing([account], OFTEN)
    isBroken = true
    await expect.poll(async () => (await index.sql('SELECT failures FROM accounts'))[0].failures).toBeGreaterThan(0)
    expect(await index.names('listEvents')).toEqual(['Gathering 0'])
  })
})
