import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { generateDeviceKey, generateKey } from '../attest/crypto/keys.ts'
import { EVENT, GUEST, HOST, mutationsOf, NOW, SEED, STRANGER } from '../attest/testing/world.ts'
import { arrivals, exportCheckIns, headCount, importCheckIns, mergeCheckIns, undoCheckIns } from './check-ins.ts'
import { admitByName, admitByPass } from './door.ts'
import { readPassKey, writePassKey } from './pass-key.ts'
import { makePass, PASS_TOLERANCE, readPass } from './pass.ts'

const [phone, tablet, other] = await Promise.all([generateDeviceKey(), generateDeviceKey(), generateDeviceKey()])
const door = {
  eventUri: EVENT.uri,
  guests: new Map([
    [GUEST, { standing: 'confirmed', seats: 1, keys: [tablet.did, phone.did] }],
    [STRANGER, { standing: 'declined', seats: 1, keys: [other.did] }],
  ]),
  checkIns: [],
}
const pass = await makePass(GUEST, EVENT.uri, phone, NOW)

describe('a pass', () => {
  test('fits a version 7 QR code in alphanumeric mode', () => {
    expect(pass).toMatch(/^[A-Z\d:]{1,178}$/)
  })

  test('admits once, from any of the guest’s devices', async () => {
    const { result, checkIn } = await admitByPass(door, pass, NOW)
    expect([result, checkIn]).toEqual(['admitted', { did: GUEST, at: NOW, method: 'pass' }])
    const second = await makePass(GUEST, EVENT.uri, tablet, NOW)
    expect(await admitByPass({ ...door, checkIns: [checkIn] }, second, NOW + 1)).toEqual({
      result: 'already-in',
      checkIn,
    })
    expect(
      (await admitByPass({ ...door, checkIns: undoCheckIns([checkIn], () => true) }, second, NOW + 1)).result,
    ).toBe('admitted')
  })

  test.each([
    [-PASS_TOLERANCE - 1, 'clock-ahead'],
    [-PASS_TOLERANCE, 'admitted'],
    [PASS_TOLERANCE, 'admitted'],
    [PASS_TOLERANCE + 1, 'expired'],
  ])('shown %i ms after it was made: %s', async (age, outcome) => {
    const { result, reason } = await admitByPass(door, pass, NOW + age)
    expect(reason ?? result).toBe(outcome)
  })

  test.each([
    ['other-event', GUEST, `${EVENT.uri}2`, phone],
    ['other-event', HOST, `${EVENT.uri}2`, phone],
    ['unknown-device', GUEST, EVENT.uri, other],
    ['forged', GUEST, EVENT.uri, { ...other, did: phone.did }],
    ['not-confirmed', STRANGER, EVENT.uri, other],
    ['not-on-list', HOST, EVENT.uri, other],
  ])('is refused as %s', async (reason, did, eventUri, key) => {
    expect(await admitByPass(door, await makePass(did, eventUri, key, NOW), NOW)).toEqual({
      result: 'refused',
      reason,
      did,
    })
  })

  test('once changed in any way, is refused without a crash', async () => {
    const property = fc.asyncProperty(mutationsOf(pass), async (text) => {
      const { result } = await admitByPass(door, text, NOW)
      expect(result === 'admitted').toBe(JSON.stringify(readPass(text)) === JSON.stringify(readPass(pass)))
    })
    await fc.assert(property, { seed: SEED, numRuns: 1000 })
    expect((await admitByPass(door, EVENT.uri, NOW)).reason).toBe('not-a-pass')
  })

  test('has a P-256 key in a record of its own', async () => {
    const [a, b] = await Promise.all([writePassKey(phone.did, NOW), writePassKey(tablet.did, NOW)])
    expect(a.rkey).not.toBe(b.rkey)
    expect(readPassKey(a.record)).toBe(phone.did)
    expect(readPassKey({ key: (await generateKey('k256')).did })).toBeUndefined()
  })
})

test('a name admits only the confirmed', () => {
  expect(
    [GUEST, STRANGER, HOST].map((did) => admitByName(door, did, NOW)).map(({ result, reason }) => reason ?? result),
  ).toEqual(['admitted', 'not-confirmed', 'not-on-list'])
})

describe('a guest who is checked in', () => {
  const doorWith = (standing, checkIns = []) => ({
    ...door,
    name: 'Front',
    guests: new Map([[GUEST, { standing, seats: 3, keys: [] }]]),
    checkIns,
  })
  const { checkIn } = admitByName(doorWith('confirmed'), GUEST, NOW)

  test('has their friends and their door noted', () => {
    expect(checkIn).toEqual({ did: GUEST, at: NOW, method: 'name', door: 'Front', friends: 2 })
    expect(headCount(arrivals([checkIn]))).toBe(3)
  })

  test('is refused once their ticket is cancelled', () => {
    expect(admitByName(doorWith('cancelled', [checkIn]), GUEST, NOW + 1).reason).toBe('cancelled')
  })

  test('is already in within the same millisecond, and can come in again in it after an undo', () => {
    expect(admitByName(doorWith('confirmed', [checkIn]), GUEST, NOW).result).toBe('already-in')
    const undone = undoCheckIns([checkIn], () => true)
    const again = admitByName(doorWith('confirmed', undone), GUEST, NOW).checkIn
    expect(arrivals(mergeCheckIns(undone, [again])).has(GUEST)).toBe(true)
  })
})

describe('check-ins', () => {
  const fields = {
    did: fc.constantFrom(GUEST, HOST),
    at: fc.nat(3),
    method: fc.constantFrom('pass', 'name'),
    undone: fc.constant(true),
    door: fc.constantFrom('Front', 'Side'),
    friends: fc.constantFrom(1, 2),
  }
  const list = fc.array(fc.record(fields, { requiredKeys: ['did', 'at', 'method'] }))

  test('merge to the same list in any order, through a file or not', () => {
    const property = fc.property(list, list, list, (a, b, c) => {
      const viaFile = importCheckIns(EVENT.uri, exportCheckIns(EVENT.uri, mergeCheckIns(c, b)))
      expect(mergeCheckIns(viaFile, a, b)).toEqual(mergeCheckIns(a, b, c))
    })
    fc.assert(property, { seed: SEED })
  })

  test('keep an undo, and the earliest arrival that stands', () => {
    const [first, second, third] = [1, 2, 3].map((at) => ({ did: GUEST, at, method: 'pass' }))
    expect(
      arrivals(
        mergeCheckIns(
          undoCheckIns([first], () => true),
          [third, second, first],
        ),
      ).get(GUEST),
    ).toEqual(second)
  })

  test.each([
    [{ format: 'other' }, 'check-ins-invalid'],
    [{ checkIns: [{ did: GUEST, at: '2027-01-01', method: 'pass', friends: -1 }] }, 'check-ins-invalid'],
    [{ version: 2 }, 'check-ins-newer'],
    [{ event: `${EVENT.uri}2` }, 'check-ins-other-event'],
    [{ checkIns: [{ did: GUEST, at: 'noon', method: 'pass' }] }, 'check-ins-invalid'],
  ])('in a file with %j are refused', (change, reason) => {
    const text = JSON.stringify({ ...JSON.parse(exportCheckIns(EVENT.uri, [])), ...change })
    expect(() => importCheckIns(EVENT.uri, text)).toThrow(expect.objectContaining({ reason }))
  })
})
