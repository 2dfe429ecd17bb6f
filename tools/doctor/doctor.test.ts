import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest'
import { oauthClientMetadata } from '../../src/atproto/identity/oauth-metadata.ts'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { APP_VIEW_PATH } from '../sandbox/app-view.ts'
import { FreePlan } from '../sandbox/testing/free-plan.ts'
import { sharedIndex, startIndex } from '../../worker/testing/index-under-test.ts'
import { jetstreamStandIn } from '../../worker/testing/jetstream-stand-in.ts'
import { addressed, anEvent, manyEvents } from '../../worker/testing/records.ts'
import { forward, standIn } from '../../worker/testing/stand-in.ts'
import { findFreePorts } from '../sandbox/loopback.ts'
import { checkOAuth, checkSandboxSettings } from './deployment.ts'
import { diagnose } from './diagnose.ts'
import { judgeHealth } from './index-health.ts'
import { checkJetstream } from './jetstream.ts'
import { checkMaps, checkPlaceSearch } from './maps.ts'
import { Probe } from './probe.ts'
import { checkSocialServices } from './social.ts'

/** Only a test of silence waits for a timeout, and that has a short one. */
const PATIENT = 20_000
const PUBLIC = 'https://events.example.org'
const CORS = { headers: { 'access-control-allow-origin': '*' } }
const PARIS = { features: [{ geometry: { coordinates: [2.35, 48.85] }, properties: { name: 'Paris' } }] }

let host
const shared = sharedIndex(async (sandbox) => {
  host = await sandbox.createAccount()
  await host.put(EVENT, anEvent('Picnic', addressed({ street: '1 Rue Haute', locality: 'Paris', country: 'FR' })))
})
const { sandbox } = shared
beforeEach(() => connected(shared.index))

const connected = (index) => expect.poll(() => index.health()).toMatchObject({ stream: { connected: true } })
const nowhere = async (scheme = 'http') => `${scheme}://127.0.0.1:${await findFreePorts(1)}`
const fault = (setting, message, status = 'broken') => ({ status, setting, message: expect.stringContaining(message) })

/** What is broken or has a warning, by its check. */
async function complaintsAbout({ url }) {
  const findings = (await diagnose(url, PATIENT)).filter(({ status }) => status === 'broken' || status === 'warning')
  return Object.fromEntries(
    findings.map(({ check, status, setting, message }) => [check, { status, setting, message }]),
  )
}

/** A map provider and a Photon server. `changes` replaces the answers for some paths. */
function mapServer(changes = {}) {
  const files = {
    '/style': () =>
      Response.json(
        {
          sources: { world: { type: 'vector', url: '/planet' } },
          glyphs: '/fonts/{fontstack}/{range}.pbf',
          sprite: '/icons',
          layers: [{ layout: { 'text-font': ['Sans'] } }],
        },
        CORS,
      ),
    '/planet': () => Response.json({ tiles: ['/tiles/{z}/{x}/{y}.pbf'], minzoom: 4, bounds: [-80, 44, -70, 48] }, CORS),
    '/tiles/4/4/5.pbf': () => new Response('tile', CORS),
    '/fonts/Sans/0-255.pbf': () => new Response('glyphs', CORS),
    '/icons.json': () => Response.json({}, CORS),
    '/api': () => Response.json(PARIS, CORS),
    ...changes,
  }
  return standIn(({ pathname }) => files[pathname]?.() ?? new Response(null, { status: 404 }))
}

const muster = (args, env = {}) =>
  new Promise((resolve) => {
    const command = [join(import.meta.dirname, '../cli/main.ts'), 'doctor', ...args]
    execFile(process.execPath, command, { env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    )
  })

describe('the command', () => {
  it('finds nothing wrong with the sandbox on MUSTER_PORT, and stores nothing', async () => {
    const records = await shared.index.sql('SELECT * FROM records')
    const { status, stdout } = await muster(['--json'], { MUSTER_PORT: new URL(shared.index.url).port })
    const { healthy, findings } = JSON.parse(stdout)
    expect([status, healthy]).toEqual([0, true])
    expect(findings.filter((finding) => finding.status !== 'ok').map(({ check }) => check)).toEqual([
      'Write budget',
      'Map',
      'Place search',
    ])
    expect(await shared.index.sql('SELECT * FROM records')).toEqual(records)
  })

  it('exits 1 and names the setting when the Worker refuses one', async () => {
    const index = await startIndex(sandbox, {}, { ready: false })
    await expect(index.restart({ KEEP_PAST_DAYS: 'a year' })).rejects.toThrow('500')
    expect(await muster([index.url])).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^BROKEN +Worker .*not "a year"\n +Check KEEP_PAST_DAYS\./),
      stderr: 'muster: broken: Worker\n',
    })
  })
})

describe('a deployment', () => {
  it('that is not there, or is something else', async () => {
    expect(await complaintsAbout({ url: await nowhere() })).toEqual({ Worker: fault(undefined, 'ECONNREFUSED') })
    const other = await standIn(() => Response.json({}))
    expect(await complaintsAbout(other)).toEqual({ Worker: fault(undefined, 'is not Muster') })
  })

  it('whose services for joining and moderation are right, or are something else', async () => {
    const { pdsUrl, plcUrl } = sandbox
    const settings = { signUpUrl: pdsUrl, blueskyUrl: plcUrl, appViewUrl: pdsUrl + APP_VIEW_PATH, labelers: [host.did] }
    const checks = checkSocialServices(new Probe(shared.index.url, PATIENT), { plcUrl, allowHttp: true, ...settings })
    expect(await Promise.all(checks)).toMatchObject([
      { check: 'Sign-up', status: 'ok' },
      fault('BLUESKY_URL', 'answered 404'),
      { check: 'AppView', status: 'ok' },
      fault('LABELERS', 'names no labeler service'),
    ])
  })

  it('with each of its services broken but the directory', async () => {
    const maps = await mapServer({ '/api': () => new Response(null, { status: 429 }) })
    const index = await startIndex(sandbox, {
      PUBLIC_URL: PUBLIC,
      ISSUER_KEY: 'nonsense',
      JETSTREAM_URLS: await nowhere('ws'),
      HANDLE_RESOLVER_URL: await nowhere(),
      MAP_STYLE_URL: `${maps.url}/style`,
      DARK_MAP_STYLE_URL: `${maps.url}/dark?key=secret`,
      PLACE_SEARCH_URL: `${maps.url}/api`,
      GEOCODER_URL: `${maps.url}/api`,
    })
    await expect.poll(() => index.health()).toMatchObject({ backfill: { failingAddresses: 1 } })
    expect(await complaintsAbout(index)).toEqual({
      'OAuth client': fault('PUBLIC_URL', `returns to ${PUBLIC}/oauth/callback`),
      Issuer: fault('ISSUER_KEY', 'muster keygen'),
      Stream: fault('JETSTREAM_URLS', 'connected to no Jetstream host'),
      Jetstream: fault('JETSTREAM_URLS', 'ECONNREFUSED'),
      Handles: fault('HANDLE_RESOLVER_URL, DNS_URL', 'could not be looked up'),
      Geocoder: fault('GEOCODER_URL', 'failed for 1', 'warning'),
      'Dark map': fault('DARK_MAP_STYLE_URL', '/dark answered 404'),
      'Place search': fault('PLACE_SEARCH_URL', 'answered 429'),
    })
  })

  it('whose relay lacks the method, and whose directory is down, closed to browsers or another network’s', async () => {
    let [isRelay, directory] = [true, (url) => forward(url, sandbox.plcUrl)]
    const relay = await standIn((url) =>
      isRelay ? forward(url, sandbox.relayUrl) : Response.json({ error: 'MethodNotImplemented' }, { status: 501 }),
    )
    const plc = await standIn((url) => directory(url))
    const index = await startIndex(sandbox, { RELAY_URL: relay.url, PLC_URL: plc.url })
    await connected(index)
    expect(await complaintsAbout(index)).toEqual({ 'PLC directory': fault('PLC_URL', 'no CORS header') })
    directory = () => new Response(null, { status: 502 })
    expect(await complaintsAbout(index)).toEqual({ 'PLC directory': fault('PLC_URL', 'answered 502') })

    directory = () => new Response(null, { status: 404 })
    isRelay = false
    await index.sql('UPDATE state SET walk_due_at = 0')
    await expect.poll(() => index.health()).toMatchObject({ backfill: { relay: 'failing' } })
    expect(await complaintsAbout(index)).toEqual({
      Backfill: fault('RELAY_URL', 'cannot read the relay'),
      Relay: fault('RELAY_URL', 'answered 501: MethodNotImplemented'),
      'PLC directory': fault('PLC_URL', 'resolves none of 1 accounts'),
    })
  })

  it('that cannot reach a PDS', async () => {
    sandbox.pds.outages.set('down')
    onTestFinished(() => sandbox.pds.outages.set())
    expect(await complaintsAbout(shared.index)).toMatchObject({
      'Reading accounts': fault('PLC_URL, ALLOWED_ORIGINS', 'could not be reached'),
    })
  })

  it('behind a proxy that redirects its metadata and loses its service worker', async () => {
    const proxy = await standIn((url) => {
      if (url.pathname.startsWith('/oauth-')) return Response.redirect(shared.index.url + url.pathname)
      return forward(url.pathname === '/sw.js' ? new URL('/', url) : url, shared.index.url)
    })
    expect(await complaintsAbout(proxy)).toMatchObject({
      App: fault(undefined, '/sw.js is not served as a script'),
      'OAuth client': fault(undefined, 'answered 302'),
    })
  })

  it('that waits for its budget, and then meets D1’s limit', async () => {
    await host.createMany(manyEvents(100))
    const plan = new FreePlan()
    const vars = { DAILY_WRITE_BUDGET: '1500', JETSTREAM_URLS: '' }
    const index = await startIndex(sandbox, vars, { ready: false, adapt: plan.adapt })
    await expect.poll(async () => (await index.health()).budget.stopped).toContain('crawl')
    expect(await complaintsAbout(index)).toEqual({
      'Write budget': fault('DAILY_WRITE_BUDGET', 'until midnight UTC', 'warning'),
      Backfill: fault(undefined, 'should end on', 'warning'),
    })
    plan.write(100_000)
    expect(await complaintsAbout(index)).toMatchObject({ Database: fault('DAILY_WRITE_BUDGET', 'daily write limit') })
  })
})

describe('a Jetstream host', () => {
  const check = (url, timeout = PATIENT) => checkJetstream(new Probe(shared.index.url, timeout), url)

  it('may be bare and speak only version 1, unless its path says 2', async () => {
    const old = await sandbox.addBridge({ versions: [1] })
    await old.caughtUp()
    expect(await check(old.jetstreamUrl)).toMatchObject({ status: 'ok', message: expect.stringContaining('version 1') })
    expect(await check(old.v2Url)).toMatchObject(fault('JETSTREAM_URLS', 'opened no socket'))
  })

  it('may send nonsense, send nothing or never answer', async () => {
    const garbled = await jetstreamStandIn((send) => send('{"new":"format"}'))
    expect(await check(garbled.url)).toMatchObject(fault('JETSTREAM_URLS', 'sent what Muster cannot read'))
    const [silent, hanging] = [await jetstreamStandIn(), await standIn(() => new Promise(() => {}))]
    const [heard, unheard] = await Promise.all([check(silent.url, 1500), check(`${hanging.url}/subscribe`, 100)])
    expect(heard).toMatchObject({ status: 'warning', message: expect.stringContaining('sent nothing') })
    expect(unheard).toMatchObject(fault('JETSTREAM_URLS', 'did not answer within 0.1 s'))
  })
})

describe('what browsers ask', () => {
  const probe = new Probe('http://127.0.0.1:1', PATIENT)
  const checkMap = async ({ url }) =>
    (await checkMaps(probe, { mapStyles: { light: `${url}/style`, dark: `${url}/style` } }))[0]

  it('is fetched once each when all is well', async () => {
    const maps = await mapServer()
    expect(await checkMap(maps)).toMatchObject({ status: 'ok' })
    expect(await checkPlaceSearch(probe, { placeSearchUrl: `${maps.url}/api` })).toMatchObject({ status: 'ok' })
    expect(maps.requests).toHaveLength(6)
  })

  it.each([
    ['/style', () => new Response('<html>', CORS), 'did not answer in JSON'],
    ['/style', () => Response.json({ sources: {} }, CORS), 'is not a style with a vector or raster source'],
    ['/planet', () => Response.json({}, CORS), 'has a source with no tiles'],
    ['/tiles/4/4/5.pbf', () => new Response(null, { status: 403 }), '5.pbf answered 403'],
    ['/tiles/4/4/5.pbf', () => new Response('tile'), '5.pbf has no CORS header'],
    ['/fonts/Sans/0-255.pbf', () => undefined, '0-255.pbf answered 404'],
  ])('of a map, with %s broken', async (path, answer, message) => {
    expect(await checkMap(await mapServer({ [path]: answer }))).toMatchObject(fault('MAP_STYLE_URL', message))
  })

  it.each([
    [() => Response.json(PARIS), 'no CORS header'],
    [() => Response.json([], CORS), 'did not answer in GeoJSON'],
    [() => new Response('<html>', CORS), 'did not answer in JSON'],
  ])('of a place search that is broken (%#)', async (answer, message) => {
    const placeSearchUrl = `${(await mapServer({ '/api': answer })).url}/api`
    expect(await checkPlaceSearch(probe, { placeSearchUrl })).toMatchObject(fault('PLACE_SEARCH_URL', message))
  })
})

// The sandbox has no public address, so these are given its answers under one. Nothing is fetched.
describe('at a public address', () => {
  it('the client ID must be where the metadata is', async () => {
    const serving = (metadata) => checkOAuth({ origin: PUBLIC, fetch: async () => Response.json(metadata) })
    expect(await serving(oauthClientMetadata(PUBLIC))).toMatchObject({ status: 'ok' })
    const moved = { ...oauthClientMetadata(PUBLIC), client_id: `${PUBLIC}/old.json` }
    expect(await serving(moved)).toMatchObject(fault('PUBLIC_URL', 'The client ID is'))
  })

  it('the sandbox’s settings, a long lag and a database that is nearly full get warnings', async () => {
    const config = await (await shared.index.fetch('/api/config')).json()
    const health = await shared.index.health()
    const strained = {
      ...health,
      databaseBytes: 450e6,
      budget: { limit: 100_000, written: 0, stopped: [] },
      stream: { ...health.stream, lagSeconds: 3600 },
    }
    const findings = [...checkSandboxSettings({ origin: PUBLIC }, config), ...judgeHealth(strained, PUBLIC, 1)]
    expect(findings.filter(({ status }) => status === 'warning').map(({ setting }) => setting)).toEqual([
      'ALLOW_PRIVATE_NETWORK, ALLOWED_ORIGINS',
      'KEEP_PAST_DAYS',
      'JETSTREAM_URLS',
    ])
  })
})
