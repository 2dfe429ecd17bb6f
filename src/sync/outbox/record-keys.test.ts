import { eventRecord, sandboxForFile } from '../testing/device.ts'
import { expect, test } from 'vitest'
import { acceptableKey, newRecordKey } from '../../domain/records/keys.ts'
import { EVENT } from '../../domain/records/nsids.ts'

const sandbox = sandboxForFile()

test('a key that the PDS’s word filter would refuse gives way to one that it takes, wherever the match lies', async () => {
  const me = await sandbox.current.createAccount()
  for (let start = 1; start <= 7; start++) {
    const unlucky = `${'3'.padEnd(start, '2')}n4qq3r`.padEnd(13, '2')
    await expect(me.put(EVENT, eventRecord(), unlucky)).rejects.toThrow('in record key')
    await me.put(EVENT, eventRecord(), acceptableKey(unlucky))
  }
  expect(await me.list(EVENT)).toHaveLength(7)
})

test('any other key is left as it is', () => {
  const key = newRecordKey()
  expect(acceptableKey(key)).toBe(key)
  expect(acceptableKey('3n5fpelwmuc22')).toBe('3n5fpelwmuc22')
})
