import { sandboxForFile, TestDevice } from './testing/device.ts'
import { expect, test } from 'vitest'
import { EVENT } from '../core/records/collections.ts'
import { newSeal } from '../core/sealed/seal.ts'
import { reconcile } from './reconcile.ts'
import { calendarOf } from '../store/calendar.ts'
import { readBackup, writeBackup } from '../store/backup/backup-file.ts'
import { exportData } from '../store/backup/export-data.ts'
import { restoreData } from '../store/backup/restore-data.ts'

const sandbox = sandboxForFile()
const fileOf = async ({ store }) => writeBackup(await exportData(store, Date.now()))
const restore = async ({ store }, text, unsent = true) =>
  restoreData(store, await readBackup(new Blob([text])), { unsent, now: Date.now() })
const names = async ({ store, did }) => (await calendarOf(store, did)).map(({ event }) => event.name).toSorted()

test('an export brings keys, pictures and unsent work to another device, once, and nothing that was deleted since', async () => {
  const me = await sandbox.current.createAccount()
  const [phone, laptop, tablet] = await Promise.all([0, 1, 2].map(() => TestDevice.open(sandbox.current, me)))
  await phone.create({ name: 'Private', $seal: newSeal('link', []) })
  const gone = await phone.create({ name: 'Gone' })
  await phone.send()
  await phone.create({ name: 'Unsent' })
  await phone.store.pictures.put({
    cid: 'p',
    bytes: Uint8Array.of(0, 255, 7).buffer,
    mimeType: 'image/jpeg',
    storedAt: 1,
  })
  await phone.store.setSetting('muted', ['did:plc:a'])
  const text = await fileOf(phone)
  await me.agent.com.atproto.repo.deleteRecord({ repo: me.did, collection: EVENT, rkey: gone.split('/').at(-1) })

  await laptop.store.setSetting('muted', ['did:plc:b'])
  await laptop.create({ name: 'Laptop’s own' })
  await reconcile(laptop.network, me.did)
  await restore(laptop, text)
  await restore(laptop, text)
  expect(await laptop.outbox()).toHaveLength(2)
  await reconcile(laptop.network, me.did)
  expect(await names(laptop)).toEqual(['Laptop’s own', 'Private', 'Unsent'])
  expect([...new Uint8Array((await laptop.store.pictures.get('p')).bytes)]).toEqual([0, 255, 7])
  expect(await laptop.store.setting('muted')).toEqual(['did:plc:b', 'did:plc:a'])

  await Promise.all([phone.send(), laptop.send()])
  expect(await me.list(EVENT)).toHaveLength(2)
  await restore(tablet, text, false)
  expect(await tablet.outbox()).toEqual([])
})

test('a file that is not a whole export of ours is refused with its cause', async () => {
  const text = await writeBackup({ exportedAt: 0, tables: { saved: [{ eventUri: 'at://a' }] } })
  const reasons = [
    text.slice(0, -9),
    text.replace('at://a', 'at://b'),
    text.replace('"version":1', '"version":2'),
    '[]',
    '\0',
    '',
  ].map((bad) => readBackup(new Blob([bad])).catch(({ reason }) => reason))
  expect(await Promise.all(reasons)).toEqual([
    'damaged',
    'damaged',
    'newer',
    'notAnExport',
    'notAnExport',
    'notAnExport',
  ])
  expect(
    (await readBackup(new Blob([`\uFEFF${JSON.stringify(JSON.parse(text), null, 2)}`]))).tables.saved,
  ).toHaveLength(1)
})
