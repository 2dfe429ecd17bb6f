import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { EVENT, mutationsOf, NOW, SEED } from '../attest/testing/world.ts'
import { CheckInFileError } from '../admission/check-ins.ts'
import { readFrame, withFrame, writeFrames } from './code.ts'
import { doorDays } from './days.ts'
import { generateDoorKey, readDoorKey } from './door-key.ts'

describe('the day of a check-in', () => {
  const inMontreal = (time) => Date.parse(`2027-03-${time}:00${time < '14T02' ? '-05' : '-04'}:00`)
  const daysOf = (start, end, times, allDay?) => {
    const schedule = { startsAt: inMontreal(start), endsAt: inMontreal(end), timezone: 'America/Toronto', allDay }
    return times.map(inMontreal).map(doorDays(schedule, 'Asia/Tokyo'))
  }

  test.each([
    ['an evening past midnight', '12T20:00', '13T02:00'],
    ['a night until morning', '12T22:00', '13T09:00'],
    ['a long day that ends in the night', '12T07:00', '13T03:00'],
    ['one whole day', '12T00:00', '13T00:00', true],
  ])('is the same all through %s', (_, start, end, allDay?) => {
    expect(daysOf(start, end, ['11T12:00', '12T23:00', '13T01:00', '13T08:00'], allDay)).toEqual(['', '', '', ''])
  })

  test('turns at five in the event’s zone, across a change of the clocks, and stays within the event', () => {
    const times = ['11T12:00', '13T04:59', '13T05:00', '14T04:59', '14T05:00', '16T12:00']
    expect(daysOf('12T18:00', '15T01:00', times).map((day) => day.slice(-2))).toEqual('12 12 13 13 14 14'.split(' '))
  })
})

describe('a code', () => {
  const checkIns = Array.from({ length: 60 }, (_, n) => ({
    did: `did:web:${crypto.randomUUID()}.example`,
    at: NOW + n,
    method: 'pass',
    door: 'Côté jardin 🌳',
    ...(n % 7 === 0 && { friends: 2, undone: true }),
  }))
  const texts = writeFrames(EVENT.uri, checkIns)

  test('has small frames, which are read in any order, with repeats, and apart from another code’s', () => {
    for (const text of texts) expect(text).toMatch(/^[A-Z\d:]{1,600}$/)
    const seen = [writeFrames(EVENT.uri, checkIns)[0], ...texts.toReversed(), ...texts]
    const frames = seen.map((text) => readFrame(EVENT.uri, text)).reduce(withFrame, [])
    expect(frames).toHaveLength(frames[0].count)
    expect(frames.flatMap((frame) => frame.checkIns)).toEqual(checkIns)
  })

  test.each([
    ['check-ins-other-event', writeFrames(`${EVENT.uri}2`, checkIns)[0]],
    ['check-ins-newer', texts[0].replace('MC1', 'MC2')],
    ['check-ins-invalid', texts[0].slice(0, 200)],
  ])('is refused as %s', (reason, text) => {
    expect(() => readFrame(EVENT.uri, text)).toThrow(expect.objectContaining({ reason }))
  })

  test('that is damaged fails only with an error that can be explained', () => {
    const property = fc.property(mutationsOf(texts[0]), (text) => {
      try {
        readFrame(EVENT.uri, text)
        return true
      } catch (error) {
        return error instanceof CheckInFileError
      }
    })
    fc.assert(property, { seed: SEED, numRuns: 300 })
    expect(readFrame(EVENT.uri, 'MP1:ABC')).toBeUndefined()
  })
})

test('a door key must be a point of the curve', async () => {
  const { point } = await generateDoorKey()
  const read = [point, `B${'A'.repeat(86)}`, 7].map((doorKey) => readDoorKey({ doorKey }))
  expect(await Promise.all(read)).toEqual([point, undefined, undefined])
})
