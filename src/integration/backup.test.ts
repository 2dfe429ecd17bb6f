import { sandboxForFile, TestDevice } from '../sync/testing/device.ts'
import { cidForRawBytes } from '@atproto/lex-data'
import { expect, test } from 'vitest'
import { EVENT } from '../domain/records/nsids.ts'
import { newSeal } from '../domain/sealed/seal.ts'
import { readBackup, writeBackup } from '../store/backup/backup-file.ts'
import { exportData, hasPrivateData } from '../store/backup/export-data.ts'
import { restoreData } from '../store/backup/restore-data.ts'
import { setMuted } from '../store/event/private-marks.ts'
import { calendarOf } from '../store/event/views.ts'
import { socialGraphOf } from '../store/people/social-graph.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'

const BYTES = Uint8Array.of(0, 255, 7)
const PICTURE = String(await cidForRawBytes(BYTES))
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
  const content = { $type: 'blob', ref: { $link: PICTURE }, mimeType: 'image/jpeg', size: 3 }
  await phone.create({ name: 'Unsent', media: [{ role: 'thumbnail', content }] })
  await phone.store.pictures.put({
    cid: PICTURE,
    bytes: BYTES.buffer,
    mimeType: 'image/jpeg',
    storedAt: 1,
  })
  await setMuted(phone.store, 'did:plc:a', true)
  const text = await fileOf(phone)
  await me.agent.com.atproto.repo.deleteRecord({ repo: me.did, collection: EVENT, rkey: gone.split('/').at(-1) })

  await setMuted(laptop.store, 'did:plc:b', true)
  await laptop.create({ name: 'Laptop’s own' })
  await reconcile(laptop.network, me.did)
  await restore(laptop, text)
  await restore(laptop, text)
  expect(await laptop.outbox()).toHaveLength(2)
  await reconcile(laptop.network, me.did)
  expect(await names(laptop)).toEqual(['Laptop’s own', 'Private', 'Unsent'])
  expect([...new Uint8Array((await laptop.store.pictures.get(PICTURE)).bytes)]).toEqual([0, 255, 7])
  expect([...(await socialGraphOf(laptop.store, me.did)).muted]).toEqual(['did:plc:a', 'did:plc:b'])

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
    text.replace('"version":2', '"version":3'),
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

test('with a passphrase the file gives nothing away, and tells a wrong passphrase from damage', async () => {
  const me = await sandbox.current.createAccount()
  const [phone, laptop] = await Promise.all([0, 1].map(() => TestDevice.open(sandbox.current, me)))
  await phone.create({ name: 'Public' })
  await phone.send()
  expect(await hasPrivateData(phone.store)).toBe(false)
  const seal = newSeal('link', [])
  await phone.create({ name: 'Surprise', $seal: seal })
  await phone.send()
  expect(await hasPrivateData(phone.store)).toBe(true)

  const backup = await exportData(phone.store, Date.now())
  await expect(writeBackup(backup, 'short')).rejects.toThrow('at least 12')
  const text = await writeBackup(backup, 'crème brûlée for two')
  expect([seal.key, 'Surprise', me.did].filter((secret) => text.includes(secret))).toEqual([])
  const read = (file, passphrase?) => readBackup(new Blob([file]), passphrase)
  await expect(read(text)).rejects.toMatchObject({ reason: 'needsPassphrase' })
  await expect(read(text, 'crème brûlée for one')).rejects.toMatchObject({ reason: 'wrongPassphrase' })
  await expect(read(text.replace('"ciphertext":"', '$&AAAA'), 'any')).rejects.toMatchObject({ reason: 'damaged' })
  const opened = await read(text, 'crème brûlée for two'.normalize('NFD'))
  await restoreData(laptop.store, opened, { unsent: true, now: Date.now() })
  expect(await names(laptop)).toEqual(['Public', 'Surprise'])
})
