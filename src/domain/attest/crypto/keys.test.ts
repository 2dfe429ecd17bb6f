import { afterEach, expect, test, vi } from 'vitest'
import { HOST, STRANGER } from '../testing/world.ts'
import { CURVES } from './did-key.ts'
import { verifyBytes } from './ecdsa.ts'
import { utf8 } from './encoding.ts'
import { backUpKey, restoreKey } from './key-backup.ts'
import { exportKey, generateDeviceKey, generateKey, importKey, signBytes } from './keys.ts'

const MESSAGE = utf8('hello')
const PASSPHRASE = 'crème brûlée à midi'

afterEach(() => vi.restoreAllMocks())

test.each(CURVES)('a restored %s key signs as before, however the accents were typed', async (curve) => {
  const key = await generateKey(curve)
  const file = await backUpKey({ account: HOST, key }, PASSPHRASE)
  expect(file).not.toContain(await exportKey(key))
  const restored = await restoreKey(file, PASSPHRASE.normalize('NFD'))
  expect(restored.account).toBe(HOST)
  expect(await verifyBytes(key.did, MESSAGE, await signBytes(restored.key, MESSAGE))).toBe(true)
})

test('a backup says why it cannot be made or opened', async () => {
  const backup = { account: HOST, key: await generateKey() }
  await expect(backUpKey(backup, 'short')).rejects.toMatchObject({ reason: 'passphrase-short' })
  const file = JSON.parse(await backUpKey(backup, PASSPHRASE))
  const open = (change, passphrase = PASSPHRASE) => restoreKey(JSON.stringify({ ...file, ...change }), passphrase)
  await expect(open({}, 'another passphrase')).rejects.toMatchObject({ reason: 'passphrase-wrong' })
  await expect(open({ account: STRANGER })).rejects.toMatchObject({ reason: 'passphrase-wrong' })
  await expect(open({ version: 2 })).rejects.toMatchObject({ reason: 'backup-newer' })
  await expect(open({ nonce: '!' })).rejects.toMatchObject({ reason: 'backup-invalid' })
  await expect(restoreKey('{', PASSPHRASE)).rejects.toMatchObject({ reason: 'backup-invalid' })
})

test('a device key can be stored but not exported', async () => {
  const key = structuredClone(await generateDeviceKey())
  expect(await verifyBytes(key.did, MESSAGE, await signBytes(key, MESSAGE))).toBe(true)
  await expect(exportKey(key)).rejects.toMatchObject({ reason: 'key-not-exportable' })
  await expect(importKey(key.did)).rejects.toMatchObject({ reason: 'key-invalid' })
})

test('P-256 verifies in a browser that refuses compressed points', async () => {
  const key = await generateDeviceKey()
  vi.spyOn(crypto.subtle, 'importKey').mockRejectedValueOnce(new DOMException('Unsupported', 'DataError'))
  expect(await verifyBytes(key.did, MESSAGE, await signBytes(key, MESSAGE))).toBe(true)
})
