import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { answersUnder, sealedAnswerUri } from './answer-address.ts'
import { openRecord, sealRecord } from './envelope.ts'
import { invitationFragment, keyInLink } from './invitation.ts'
import { openPicture, sealPicture } from './picture.ts'
import { newKey, newSeal, sealOf } from './seal.ts'

const HOST = 'did:plc:sad356kqvagtmnzoxsi3gihn'
const URI = `at://${HOST}/community.calendar.sealedEvent/3ms3`
const key = newKey()
const record = { name: 'Fête secrète 🎈' }
const seeded = { seed: 8, numRuns: 200 }

describe('a sealed record', () => {
  test('opens with its key, whichever of the ring that is', async () => {
    expect(await openRecord(URI, await sealRecord(URI, { record }, key, 'link'), [newKey(), key])).toEqual({
      record,
      key,
    })
  })

  test('is different each time, and of the same size as others like it', async () => {
    const sealed = await Promise.all(
      [record, record, { name: 'x'.repeat(900) }].map(
        async (each) => (await sealRecord(URI, { record: each }, key)).sealed,
      ),
    )
    expect(new Set(sealed).size).toBe(3)
    expect(new Set(sealed.map(({ length }) => length))).toEqual(new Set([1403]))
  })

  test.each([
    ['a wrong key', URI, {}, newKey()],
    ['another record key', `${URI}x`, {}, key],
    ['another repository', URI.replace('sad', 'bad'), {}, key],
    ['another collection', URI.replace('Event', 'Series'), {}, key],
    ['another audience', URI, { audience: 'followers' }, key],
    ['another version', URI, { version: 2 }, key],
  ])('stays shut with %s', async (_, uri, change, tried) => {
    expect(
      await openRecord(uri, { ...(await sealRecord(URI, { record }, key, 'link')), ...change }, [tried]),
    ).toBeUndefined()
  })

  test('stays shut when any bit is flipped or it is cut short', async () => {
    const envelope = await sealRecord(URI, { record }, key)
    const bytes = Buffer.from(envelope.sealed, 'base64')
    const damage = fc.tuple(fc.nat(bytes.length - 1), fc.nat(7), fc.boolean())
    await fc.assert(
      fc.asyncProperty(damage, async ([at, bit, cut]) => {
        const altered = cut ? bytes.subarray(0, at) : Buffer.from(bytes.with(at, bytes[at] ^ (1 << bit)))
        expect(await openRecord(URI, { ...envelope, sealed: altered.toString('base64') }, [key])).toBeUndefined()
      }),
      seeded,
    )
  })

  test('is not made of arbitrary JSON, and holds any', async () => {
    await fc.assert(
      fc.asyncProperty(fc.jsonValue(), fc.dictionary(fc.string(), fc.string()), async (junk, fields) => {
        expect(await openRecord(URI, { version: 1, sealed: junk }, [key])).toBeUndefined()
        expect(sealOf({ $seal: junk })).toBeUndefined()
        expect((await openRecord(URI, await sealRecord(URI, { record: fields }, key), [key])).record).toEqual(fields)
      }),
      seeded,
    )
  })
})

test('a picture is padded, and opens only as the picture that was named', async () => {
  const plain = crypto.getRandomValues(new Uint8Array(5000))
  const { picture, bytes } = await sealPicture(HOST, plain)
  expect(bytes.length).toBe(65_536 + 28)
  expect(await openPicture(HOST, picture, bytes)).toEqual(plain)
  expect(await openPicture('did:plc:other', picture, bytes)).toBeUndefined()
  expect(await openPicture(HOST, { ...picture, size: 4999 }, bytes)).toBeUndefined()
  expect(await openPicture(HOST, picture, bytes.with(40, bytes[40] ^ 1))).toBeUndefined()
})

test('answers have addresses with nothing in common, which only the key recognises', async () => {
  const uris = await Promise.all(
    [
      ['did:plc:a', URI],
      ['did:plc:b', URI],
      ['did:plc:a', `${URI}x`],
    ].map(([did, event]) => sealedAnswerUri(key, did, event)),
  )
  expect(new Set(uris.flatMap((uri) => uri.split('/').at(-1).split('.'))).size).toBe(6)
  expect(await sealedAnswerUri(key, 'did:plc:a', URI)).toBe(uris[0])
  expect(await answersUnder(key, [...uris, uris[0].replace('plc:a', 'plc:c'), 'at://did:plc:a/x/y'])).toEqual(uris)
  expect(await answersUnder(newKey(), uris)).toEqual([])
})

test('only a private event’s link has a key, which survives what chat apps add', () => {
  const seal = newSeal('link', [])
  expect(keyInLink(`Come! (https://muster.example/p/x/e/y${invitationFragment(seal)}).`)).toBe(seal.key)
  expect(keyInLink(invitationFragment(seal).slice(0, -1))).toBeUndefined()
  expect(invitationFragment(newSeal('followers', []))).toBe('')
})
