import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { EVENT, RSVP } from '../src/domain/records/nsids.ts'
import { ROOT } from '../tools/build/project.ts'
import { assertPortsFree, findFreePorts } from '../tools/sandbox/loopback.ts'
import { button, link, publishEvent, title } from './support/app.ts'
import { EmptyFolder } from './support/empty-folder.ts'
import { expect, signIn, test } from './support/fixtures.ts'

const INSTALL = 'npm install --no-audit --no-fund --prefer-offline'

// Packing writes to dist/cli, so these take turns.
test.describe.configure({ mode: 'default' })

let folder: EmptyFolder
test.beforeEach(() => {
  folder = new EmptyFolder()
  test.setTimeout(900_000)
})
test.afterEach(() => folder.remove())

const installPack = () =>
  folder.run(`(cd '${ROOT}' && npm pack --pack-destination '${folder.path}') && ${INSTALL} ./*.tgz`)
/** From a commit of the files as they are, since the checkout may have changes, or no history. */
async function installFromGit() {
  const repository = join(folder.path, 'muster.git')
  const git = `git -c user.name=Test -c user.email=test@example.org -c commit.gpgsign=false --git-dir='${repository}'`
  await folder.run(`git init -q --bare '${repository}'`)
  await folder.run(`cd '${ROOT}' && ${git} --work-tree=. add -A && ${git} --work-tree=. commit -qm Snapshot`)
  return folder.run(`${INSTALL} 'git+${pathToFileURL(repository).href}'`)
}
const getJson = async (url) => (await fetch(url)).json()

for (const [source, install] of Object.entries({ 'npm pack': installPack, 'a git URL': installFromGit })) {
  test(`installed from ${source}, it serves the network named, and every command works @slow`, async ({
    sandbox,
    newPerson,
    newDevice,
  }) => {
    const [host, guest] = [await newPerson(), await newPerson()]
    const event = await publishEvent(host)
    await sandbox.bridge.caughtUp()
    await install()

    const { plcUrl, relayUrl, pdsUrl, jetstreamUrl } = sandbox
    const flags = ['--plc', plcUrl, '--relay', relayUrl, '--handle-resolver', pdsUrl, '--jetstream', jetstreamUrl]
    const port = await findFreePorts(1)
    const address = await folder.serve(flags, { MUSTER_PORT: String(port), MUSTER_DATA: 'kept' })
    expect(address).toBe(`http://127.0.0.1:${port}`)
    // No map, geocoder or stream of the public network is left.
    const config = JSON.stringify(await getJson(`${address}/api/config`))
    expect(new Set(config.match(/(?<=:\/\/)[^:/"]+/g))).toEqual(new Set(['localhost']))
    await expect.poll(async () => (await fetch(`${address}/xrpc/_health`)).status, { timeout: 60_000 }).toBe(200)

    const { page, context } = await newDevice({ baseURL: address })
    await signIn(page, guest)
    await page.goto(`/discover?q=${event.name}`)
    await link(page, event.name).click()
    await button(page, 'Going').click()
    await expect.poll(() => guest.list(RSVP)).toHaveLength(1)
    await context.close()
    await folder.stopServers()
    await assertPortsFree(port, 1)
    expect(readdirSync(join(folder.path, 'kept'))).toEqual([expect.stringMatching(/^network-/)])

    const muster = async (line) => JSON.parse(await folder.run(`npx --no muster ${line}`))
    const write = (name, content) => writeFileSync(join(folder.path, name), content)
    write('event.json', JSON.stringify(event.record))
    expect(await muster(`record read event.json --uri at://${host.did}/${EVENT}/a`)).toMatchObject({ name: event.name })
    write(
      'a.ics',
      'BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:Choir\nDTSTART:20270104T190000\nRRULE:FREQ=WEEKLY\nEND:VEVENT\nEND:VCALENDAR',
    )
    expect((await muster('ics read a.ics --from 2027-01-01 --to 2027-02-01 --zone UTC')).occurrences).toHaveLength(4)

    const key = await muster('keygen')
    write('key.json', JSON.stringify(key))
    write('rsvp.json', JSON.stringify((await guest.list(RSVP))[0].value))
    const id = `${host.did}#attestations`
    write(
      'signed.json',
      JSON.stringify(await muster(`sign rsvp.json --repo ${guest.did} --key-file key.json --key-id '${id}'`)),
    )
    const method = {
      id,
      type: 'Multikey',
      controller: host.did,
      publicKeyMultibase: key.publicKey.slice('did:key:'.length),
    }
    write(
      'evidence.json',
      JSON.stringify({ didDocuments: { [host.did]: { id: host.did, verificationMethod: [method] } } }),
    )
    expect(
      await muster(`verify signed.json --repo ${guest.did} --collection ${RSVP} --evidence evidence.json --json`),
    ).toMatchObject({ valid: true, signer: host.did })
    expect(await folder.run(`npx --no muster plc log ${host.did} --plc ${plcUrl}`)).toContain('did:key:')

    expect(await folder.serve(['--sandbox'], {})).toMatch(/not installed[^]*npm install .*@atproto\/pds/)
  })
}

test('the sandbox runs once its advice is followed', { tag: '@slow' }, async ({ browser }) => {
  await installPack()
  const variables = { MUSTER_PORT: String(await findFreePorts()) }
  const advice = await folder.serve(['--sandbox'], variables)
  await folder.run(advice.match(/(?<=^ +)npm .*/gm).join(' && '))

  const page = await browser.newPage({ baseURL: await folder.serve(['--sandbox'], variables) })
  await signIn(page, { handle: 'alice.test', password: 'muster-demo' })
  await expect(title(page)).toHaveText('Calendar')
  await expect(page.getByRole('article').first()).toBeVisible()
  expect(readdirSync(join(folder.path, '.data'))).toEqual(['sandbox'])
})
