// Writes what this release stores into ../releases/<version>, for stored-data.test.ts. All of it is invented.
import { TestDevice, eventRecord } from '../../sync/testing/device.ts'
import { createECDH, randomBytes } from 'node:crypto'
import { globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { cidForRawBytes } from '@atproto/lex-data'
import { zipSync } from 'fflate'
import manifest from '../../../package.json' with { type: 'json' }
import { issuerClientFor, sandboxIssuerVars } from '../../../tools/sandbox/demo/issuer.ts'
import { startTemporarySandbox } from '../../../tools/sandbox/index.ts'
import { IndexUnderTest } from '../../../worker/testing/index-under-test.ts'
import { PUSH_KEY_PATH, registerPush } from '../../atproto/api/push-api.ts'
import { getBlob } from '../../atproto/repo/repo.ts'
import { backUpKey } from '../../domain/attest/crypto/key-backup.ts'
import { generateKey } from '../../domain/attest/crypto/keys.ts'
import { registry } from '../../domain/records/registry.ts'
import { exportCheckIns } from '../../domain/admission/check-ins.ts'
import { blankDraft } from '../../domain/editing/draft.ts'
import { FOLLOW } from '../../domain/records/nsids.ts'
import { newSeal } from '../../domain/sealed/seal.ts'
import { usualRepeat } from '../../domain/series/repeat.ts'
import { changeDoor } from '../../store/admission/door.ts'
import { writeBackup } from '../../store/backup/backup-file.ts'
import { exportData } from '../../store/backup/export-data.ts'
import { ensureConnection } from '../../store/connection/connections.ts'
import { deleteEvent } from '../../store/event/delete-event.ts'
import { setSaved } from '../../store/event/private-marks.ts'
import { updateInbox } from '../../store/inbox/inbox.ts'
import { addKeys } from '../../store/sealed/open-sealed.ts'
import { saveWithSeries } from '../../store/series/edit-series.ts'
import { showEvent } from '../../store/event/shown-event.ts'
import { invite } from '../../store/invitation/invitations.ts'
import { postNote } from '../../store/note/commands.ts'
import { setRelation } from '../../store/people/relations.ts'
import { catchUp } from '../../sync/catch-up/catch-up.ts'
import { refreshEvent } from '../../sync/catch-up/refresh-event.ts'
import { vaultAs } from '../../sync/session/vault.ts'
import { dumpDatabase } from './indexeddb-dump.ts'

const PASSPHRASE = 'a release is for ever'
const folder = join(import.meta.dirname, '../releases', manifest.version)
// It fails if the folder is there: a release's fixture is never written twice.
mkdirSync(folder)
const save = (name, contents) => writeFileSync(join(folder, name), contents)

const sandbox = await startTemporarySandbox()
const [hostAccount, guestAccount] = [await sandbox.createAccount(), await sandbox.createAccount()]
const index = await IndexUnderTest.start(sandbox, await sandboxIssuerVars(sandbox.dataDir, hostAccount.did))
const [host, guest] = await Promise.all(
  [hostAccount, guestAccount].map((account) => TestDevice.open(sandbox, account, undefined, index.url)),
)
const { store, did } = host

async function withCover(text) {
  const bytes = new TextEncoder().encode(text)
  const cid = String(await cidForRawBytes(bytes))
  await store.pictures.put({ cid, bytes: bytes.buffer, mimeType: 'image/jpeg', storedAt: Date.now() })
  return {
    media: [
      {
        role: 'thumbnail',
        content: { $type: 'blob', ref: { $link: cid }, mimeType: 'image/jpeg', size: bytes.length },
      },
    ],
  }
}
const twice = (fields) =>
  saveWithSeries(
    store,
    { account: did, value: eventRecord(fields), repeat: { ...usualRepeat('weekly'), ends: 'after', count: '2' } },
    Date.now(),
  )

// Sent.
const seal = newSeal('link', [])
const [fair, edited, doomed] = [
  await host.create({ name: 'Fair' }),
  await host.create({ name: 'Before' }),
  await host.create({ name: 'Doomed' }),
]
const secret = await twice({ name: 'Secret', $seal: seal, ...(await withCover('secret picture')) })
await host.create({ name: 'Circle', $seal: newSeal('followers', []) })
await host.send()
await updateInbox(store, did, Date.now())
await addKeys(guest.store, [{ host: did, key: seal.key, opens: 'events' }])
for (const uri of [fair, secret]) {
  await refreshEvent(guest.network, uri)
  await guest.answer(uri, 'going', 'host')
}
const theirs = await guest.create({ name: 'Theirs' })
await guest.send()
while (!(await index.event(theirs))) await delay(100)
await catchUp(host.network)
await updateInbox(store, did, Date.now())

const note = async (uri, text) => postNote(store, await host.show(uri), { text }, Date.now())
await note(fair, 'Side door')
await note(secret, 'Not a word')
await invite(store, await host.show(fair), [guest.did], Date.now())
await host.send()

// Kept on the device, and unsent.
await note(fair, 'Unsent note')
await setRelation(store, { account: did, relation: FOLLOW, other: guest.did, on: true, title: '' }, Date.now())
await ensureConnection(store, [did, 'google'], {
  connectedAt: Date.now(),
  tokens: { access: 'invented', expiresAt: 0 },
})
const key = await generateKey('k256')
const checkIns = [{ did: guest.did, at: Date.now(), method: 'name' }]
await store.signingKeys.put({ account: did, purpose: 'signing', key })
await changeDoor(store, did, fair, () => ({ checkIns }))
await setSaved(store, await showEvent(store, theirs, did), true)
await store.drafts.put({
  account: did,
  key: 'new',
  before: blankDraft('UTC'),
  after: { ...blankDraft('UTC'), name: 'Draft' },
})
await host.create({ name: 'Unsent', ...(await withCover('unsent picture')) })
await host.create({ name: 'Unsent secret', $seal: newSeal('link', []) })
await twice({ name: 'Unsent series' })
await host.edit(edited, { name: 'After' })
await deleteEvent(store, did, doomed, Date.now())
await host.answer(theirs, 'interested')

// Kept by the Worker.
const issuer = await issuerClientFor(hostAccount, index.url)
await issuer.admin('saveRule', { name: 'Everyone', rule: { aturis: [fair], create: true } })
await issuer.importTickets([
  { source: 'tito', key: 'ticket-1', state: 'valid', event: 'Fair', ticketType: 'Regular', name: 'Demo Buyer' },
])
await issuer.forEvent(fair).admin('setWebhookSecret', { seller: 'stripe', secret: 'whsec_invented' })
await registerPush(vaultAs(host.network, did), {
  endpoint: `${sandbox.plcUrl}/no-push-service`,
  p256dh: createECDH('prime256v1').generateKeys('base64url'),
  auth: randomBytes(16).toString('base64url'),
  topics: ['atStart'],
  timezone: 'UTC',
})
const { key: pushKey } = await (await index.fetch(PUSH_KEY_PATH)).json()
await index.stop()

const sealed = (
  await Promise.all(
    [hostAccount, guestAccount].flatMap((account) => registry.storedIn('encrypted').map((each) => account.list(each))),
  )
).flat()
const pictureCid = sealed.find(({ value }) => value.picture).value.picture.ref.$link
const blob = Buffer.from(await getBlob(await host.network.pdsOf(did), did, pictureCid)).toString('base64')
const [databases] = globSync(join(sandbox.dataDir, '*/d1/..'))
const files = globSync('{d1,do}/**/*.sqlite{,-wal}', { cwd: databases })
save(
  'worker.zip',
  zipSync(Object.fromEntries(files.map((file) => [file, readFileSync(join(databases, file))])), { level: 9 }),
)
save('sealed.json', JSON.stringify({ records: sealed, blob }))
save('indexeddb.json', await dumpDatabase(store.name))
save('export.json', await writeBackup(await exportData(store, Date.now())))
save('key-backup.json', await backUpKey({ account: did, key }, PASSPHRASE))
save('check-ins.json', exportCheckIns(fair, checkIns))
save(
  'about.json',
  JSON.stringify({
    host: did,
    guest: guest.did,
    fair,
    secret,
    linkKey: seal.key,
    pushKey,
    signingKey: key.did,
    passphrase: PASSPHRASE,
  }),
)
await sandbox.stop()
