import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { EVENT } from '../src/domain/records/nsids.ts'
import { filesUnder } from '../tools/build/fingerprint.ts'
import { APP_DIR, ROOT, WORKER_DIR } from '../tools/build/project.ts'
import { assertPortsFree, findFreePorts } from '../tools/sandbox/loopback.ts'
import { expect, signIn, test } from './support/fixtures.ts'

const running = new Set<ReturnType<typeof spawn>>()
test.afterEach(() => {
  for (const child of running) child.kill()
})

function npm(args, port, dataDir) {
  const env = { ...process.env, MUSTER_PORT: String(port), MUSTER_DATA: dataDir }
  const child = spawn('npm', ['--silent', ...args], { cwd: ROOT, env })
  running.add(child)
  const errors = text(child.stderr)
  const exited = once(child, 'exit').then(([status]) => status)
  const firstLine = once(createInterface(child.stdout), 'line').then(([line]) => line)
  return { child, errors, exited, address: Promise.race([firstLine, errors]) }
}

const getJson = async (url) => (await fetch(url)).json()
const soonestEvent = async (address) =>
  (await getJson(`${address}/xrpc/community.calendar.listEvents?limit=1`)).events[0].uri

test('npm start serves the demo data, keeps it across a restart and stops on either signal', async () => {
  const dataDir = test.info().outputPath('data')
  const port = await findFreePorts()
  const address = `http://127.0.0.1:${port}`

  const first = npm(['start'], port, dataDir)
  expect(await first.address).toBe(address)
  expect((await fetch(`${address}/xrpc/_health`)).status).toBe(200)
  const uri = await soonestEvent(address)

  const rival = npm(['start'], await findFreePorts(), dataDir)
  expect(await rival.exited).toBe(2)
  expect(await rival.errors).toContain('Another Muster is using')

  first.child.kill('SIGINT')
  expect(await first.exited).toBe(0)
  await assertPortsFree(port, 4)

  const second = npm(['start'], port, dataDir)
  expect(await second.address).toBe(address)
  expect(await soonestEvent(address)).toBe(uri)
  second.child.kill('SIGTERM')
  expect(await second.exited).toBe(0)
  expect(await second.errors).not.toContain('Writing demo')
  await assertPortsFree(port, 4)
})

test('muster serve indexes the network that its flags name, and offers no demo accounts @slow', async ({
  sandbox,
  newPerson,
}) => {
  const host = await newPerson()
  const { uri } = await host.put(EVENT, { name: 'Found through the flags', createdAt: new Date().toISOString() })
  await sandbox.bridge.caughtUp()
  const flags = [
    '--plc',
    sandbox.plcUrl,
    '--relay',
    sandbox.relayUrl,
    '--handle-resolver',
    sandbox.pdsUrl,
    '--jetstream',
    sandbox.bridge.v1Url,
  ]

  const served = npm(['run', 'muster', '--', 'serve', ...flags], await findFreePorts(1), test.info().outputPath('data'))
  const address = await served.address
  await expect.poll(async () => (await fetch(`${address}/xrpc/_health`)).status, { timeout: 60_000 }).toBe(200)
  const { event } = await getJson(`${address}/xrpc/community.calendar.getEvent?uri=${uri}`)
  expect(event.value.name).toBe('Found through the flags')
  expect((await getJson(`${address}/api/config`)).suggestedAccounts).toEqual([])
  served.child.kill()
  expect(await served.exited).toBe(0)
})

test('a new account signs in through the sandbox’s OAuth pages', async ({ newPerson, newDevice }) => {
  const person = await newPerson()
  const { page } = await newDevice()
  await signIn(page, person)
  await page.goto('/you')
  await expect(page.getByText(person.handle).first()).toBeVisible()
})

test('the production build holds nothing of the sandbox', () => {
  const traces =
    /muster-demo|\b(alice|bob|atelier)\.test\b|tools\/sandbox|@atproto\/pds\b|@did-plc\/server|localhost:517\d/
  const built = [APP_DIR, WORKER_DIR].map((folder) => filesUnder(folder))
  expect(built.map((files) => files.some((file) => file.endsWith('.js')))).toEqual([true, true])
  expect(built.flat().filter((file) => traces.test(readFileSync(file, 'utf8')))).toEqual([])
})
