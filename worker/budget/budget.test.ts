import { describe, expect, it } from 'vitest'
import { EVENT, RSVP } from '../../src/domain/records/nsids.ts'
import { issuerClientFor, sandboxIssuerVars } from '../../tools/sandbox/demo/issuer.ts'
import { FreePlan } from '../../tools/sandbox/testing/free-plan.ts'
import { sharedSandbox, startIndex } from '../testing/index-under-test.ts'
import { commitFrame, jetstreamStandIn } from '../testing/jetstream-stand-in.ts'
import { anEvent, anRsvp, inDays, newEvents } from '../testing/records.ts'
import { standIn } from '../testing/stand-in.ts'

const sandbox = sharedSandbox()

const eventsIn = (days, count, name) =>
  newEvents(Array.from({ length: count }, () => anEvent(name, { startsAt: inDays(days) })))

/** An index on a free plan with this limit, whose relay lists these accounts alone. */
async function startOnPlan(limit, accounts, vars = {}) {
  const plan = new FreePlan(limit)
  const relay = await standIn(() => Response.json({ repos: accounts.map(({ did }) => ({ did })) }))
  const settings = { JETSTREAM_URLS: '', RELAY_URL: relay.url, DAILY_WRITE_BUDGET: String(limit), ...vars }
  return { plan, index: await startIndex(sandbox, settings, { ready: false, adapt: plan.adapt }) }
}

const statusPage = async (index, language = 'en') =>
  (await index.fetch('/api/status', { headers: { 'accept-language': language } })).text()

/** Resolves once the index has done all that it will today. */
async function endOfDay(index) {
  const isDone = ({ ready, budget, waiting }) => ready || (budget?.stopped.length > 0 && waiting.changes === 0)
  await expect.poll(() => index.health()).toSatisfy(isDone)
  return index.health()
}

const shownByName = async (index) =>
  Object.fromEntries(
    (await index.sql(`SELECT brief ->> 'name' AS name, count(*) AS n FROM events GROUP BY 1`)).map(({ name, n }) => [
      name,
      n,
    ]),
  )

describe('a first backfill that is larger than a day’s limit', () => {
  const LIMIT = 2500

  it('takes the whole index down if it has no budget, and says so', async () => {
    const host = await sandbox.createAccount()
    await host.createMany(eventsIn(7, 200, 'Soon'))
    const { plan, index } = await startOnPlan(LIMIT / 2, [host], { DAILY_WRITE_BUDGET: '' })
    await expect.poll(() => plan.written).toBeGreaterThanOrEqual(LIMIT / 2)

    const refused = await index.request('listEvents')
    expect([refused.status, await refused.json()]).toEqual([
      503,
      { error: 'DailyLimitReached', message: expect.stringContaining("D1's daily write limit") },
    ])
    expect(await statusPage(index)).toContain('can answer nothing until midnight UTC')
  })

  it('keeps within a budget, upcoming events first, and loses and revives nothing', async () => {
    const [guest, archivist, host] = await Promise.all([1, 2, 3].map(() => sandbox.createAccount()))
    await archivist.createMany(eventsIn(-30, 198, 'Past'))
    await host.createMany([...eventsIn(90, 20, 'Later'), ...eventsIn(9, 20, 'Soon'), ...eventsIn(-9, 98, 'Past')])
    const soon = (await host.list(EVENT)).find(({ value }) => value.name === 'Soon')
    const past = await archivist.list(EVENT)
    await guest.createMany(
      [soon, ...past.slice(0, 99)].map((event) => ({ collection: RSVP, rkey: event.rkey, record: anRsvp(event) })),
    )
    const answers = () => index.sql('SELECT event_uri AS uri FROM answers')
    const stream = await jetstreamStandIn()
    const { plan, index } = await startOnPlan(LIMIT, [guest, archivist, host], { JETSTREAM_URLS: stream.url })

    const first = await endOfDay(index)
    expect(first).toMatchObject({ ready: false, budget: { stopped: ['history'], backfillEndsOn: expect.any(String) } })
    expect(await shownByName(index)).toMatchObject({ Soon: 20, Later: 20 })
    expect(first.backfill.recordsWaiting).toBeGreaterThan(150)
    expect((await index.event(soon.uri)).rsvpCounts.going).toBe(1)
    expect(await answers()).toEqual([{ uri: soon.uri }])
    expect(await statusPage(index)).toMatch(/Past events are waiting for tomorrow.*Expected to finish on/s)
    expect(await statusPage(index, 'fr')).toContain('Les événements passés attendent')

    // What is new still comes in, and what waits does not overrule it.
    const held = new Set((await index.sql('SELECT uri FROM records')).map(({ uri }) => uri))
    const [deleted, edited] = past.filter(({ uri }) => !held.has(uri))
    await archivist.delete(EVENT, deleted.rkey)
    const record = anEvent('Moved')
    const { cid } = await archivist.put(EVENT, record, edited.rkey)
    stream.send(
      commitFrame(archivist.did, EVENT, deleted.rkey),
      commitFrame(archivist.did, EVENT, edited.rkey, record, { cid }),
    )
    await expect.poll(async () => (await index.event(edited.uri))?.value.name).toBe('Moved')

    // The tally is what D1 counted, and outlasts a deployment.
    await expect.poll(async () => (await index.health()).budget.written - plan.written).toSatisfy(isSmall)
    await index.restart()
    expect((await index.health()).budget.stopped).toEqual(['history'])

    for (let health = first; !health.ready; health = await endOfDay(index)) {
      expect(plan.days.length).toBeLessThan(8)
      plan.nextDay()
      await index.health()
    }
    expect(plan.mostWrittenInADay).toBeLessThan(LIMIT)
    expect(await shownByName(index)).toEqual({ Soon: 20, Later: 20, Past: 294, Moved: 1 })
    expect(await answers()).toHaveLength(100)
    expect(await index.sql('SELECT backlog_size AS size, (SELECT count(*) FROM backlog) AS pages FROM state')).toEqual([
      { size: 0, pages: 0 },
    ])
  })

  it('takes the next month’s events before later ones, and erases a deleted account’s share of the backlog', async () => {
    const [host, leaver] = await Promise.all([1, 2].map(() => sandbox.createAccount()))
    await leaver.createMany(eventsIn(-9, 7, 'Past'))
    await host.createMany([...eventsIn(90, 90, 'Later'), ...eventsIn(9, 20, 'Soon'), ...eventsIn(91, 90, 'Later')])
    const stream = await jetstreamStandIn()
    const { index } = await startOnPlan(LIMIT, [leaver, host], { JETSTREAM_URLS: stream.url })
    await expect.poll(() => index.health()).toMatchObject({ budget: { stopped: ['history', 'crawl'] } })
    const { recordsWaiting } = (await endOfDay(index)).backfill
    const shown = await shownByName(index)
    expect([shown.Soon, shown.Later < 180]).toEqual([20, true])

    const account = { did: leaver.did, active: false, status: 'deleted' }
    stream.send({ did: leaver.did, time_us: Date.now() * 1000, kind: 'account', account })
    await expect.poll(() => index.health()).toMatchObject({ backfill: { recordsWaiting: recordsWaiting - 7 } })
    expect(await index.sql('SELECT DISTINCT did FROM backlog')).toEqual([{ did: host.did }])
  })
})

/** Only the making of the table that lists migrations goes uncounted. */
const isSmall = (difference) => Math.abs(difference) < 10

it('holds a flood on the stream until the next day, with the default budget and the real limit', async () => {
  const did = `did:plc:${'b'.repeat(24)}`
  const start = Date.now() * 1000
  const frames = Array.from({ length: 8000 }, (_, i) =>
    commitFrame(did, EVENT, `e${i}`, anEvent('Flood'), { timeUs: start + i }),
  )
  const stream = await jetstreamStandIn((send, cursorUs) => {
    for (const frame of frames) if (frame.time_us >= cursorUs) send(frame)
  })
  const { plan, index } = await startOnPlan(100_000, [], { JETSTREAM_URLS: stream.url })

  await expect
    .poll(() => index.health())
    .toMatchObject({ stream: { connected: false }, budget: { stopped: expect.arrayContaining(['stream']) } })
  expect((await index.ask('listEvents')).events).toHaveLength(25)
  expect((await shownByName(index)).Flood).toBeLessThan(frames.length)
  expect(await (await index.notify(`at://${did}/${EVENT}/e1`)).json()).toMatchObject({ error: 'DailyLimitReached' })

  plan.nextDay()
  await expect.poll(() => index.health().then(() => shownByName(index))).toEqual({ Flood: frames.length })
  expect(plan.mostWrittenInADay).toBeLessThan(100_000)
})

it('counts the issuer’s database too, and refuses signed-in calls before D1 would refuse every query', async () => {
  const admin = await sandbox.createAccount()
  const { plan, index } = await startOnPlan(2000, [], await sandboxIssuerVars(sandbox.dataDir, admin.did))
  const client = await issuerClientFor(admin, index.url)
  const makeCodes = () => client.admin('createCodes', { event: 'Fair', count: 20, maxUses: 1 })

  let refusal
  for (let round = 0; round < 100 && !refusal; round++) await makeCodes().catch((error) => (refusal = error))
  expect(refusal).toMatchObject({ status: 503, code: 'DailyLimitReached', retryAfter: expect.any(Number) })
  expect(plan.written).toSatisfy((rows) => rows >= 1900 && rows < 2000)
  expect(await index.ask('listEvents')).toEqual({ events: [] })

  plan.nextDay()
  await index.health()
  const { uri } = await admin.put(EVENT, anEvent('Fair'))
  expect((await index.notify(uri)).status).toBe(200)
})
