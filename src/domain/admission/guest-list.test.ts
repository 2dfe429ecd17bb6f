import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { planGuestList, readAdmission, writeAdmission } from './admission.ts'
import { guestListCsv } from './guest-csv.ts'

const going = (did, seenAt) => ({ did, status: 'going', seenAt })
const ANSWERS = [
  going('d', 4),
  going('b', 2),
  { did: 'x', status: 'interested', seenAt: 0 },
  going('c', 3),
  going('a', 1),
]

function plan(admission, confirmed = [], more = {}) {
  const list = planGuestList(readAdmission({ admission }), {
    eventUri: 'e',
    answers: ANSWERS,
    confirmed: new Set(confirmed),
    ...more,
  })
  return { ...list, guests: list.guests.map(({ did, standing, position = '' }) => `${did} ${standing}${position}`) }
}

describe('admission', () => {
  test('fills the places in order of arrival, and queues the rest', () => {
    expect(plan({ capacity: 2, waitlist: true }, ['c'])).toEqual({
      guests: ['c confirmed', 'a pending', 'b waitlisted1', 'd waitlisted2'],
      toConfirm: ['a'],
      placesLeft: 1,
    })
  })

  test('confirms nobody unasked under approval, or with no terms', () => {
    expect(plan({ capacity: 1, approval: true }, [], { declined: new Set(['a']) })).toEqual({
      guests: ['a declined', 'b pending', 'c full', 'd full'],
      toConfirm: [],
      placesLeft: 1,
    })
    expect(plan(undefined)).toEqual({ guests: ['a pending', 'b pending', 'c pending', 'd pending'], toConfirm: [] })
  })

  test('keeps every confirmation, even past the capacity or with no answer', () => {
    const { guests, placesLeft } = plan({ capacity: 1 }, ['z', 'x'])
    expect([guests.slice(0, 3), placesLeft]).toEqual([['x confirmed', 'z confirmed', 'a full'], 0])
  })

  test('gives nothing for a backdated answer, or for the order in which a tie is listed', () => {
    expect(
      plan({ capacity: 1 }, [], { answers: [{ ...going('late', 2), createdAt: 0 }, going('early', 1)] }).toConfirm,
    ).toEqual(['early'])
    const tied = ['a', 'b', 'c'].map((did) => going(did, 1))
    expect(plan({ capacity: 1 }, [], { answers: tied })).toEqual(
      plan({ capacity: 1 }, [], { answers: tied.toReversed() }),
    )
  })

  test('is read generously and written strictly', () => {
    expect(readAdmission({ admission: { capacity: -3, waitlist: true } })).toBeUndefined()
    expect(writeAdmission({ capacity: 5, approval: false, waitlist: true })).toEqual({ capacity: 5, waitlist: true })
    expect(writeAdmission({ approval: false, waitlist: true })).toBeUndefined()
    expect(() => writeAdmission({ capacity: 1.5 })).toThrow('whole number')
  })
})

test.each([
  ['=1+1', "'=1+1"],
  ['@alice.test', "'@alice.test"],
  [' \u200B-2\nmore', "' \u200B-2\nmore"],
  ['＝A1', "'＝A1"],
  ['Zoë;+1', "Zoë;'+1"],
  ['Marie-Ève, "M"', 'Marie-Ève, "M"'],
  [undefined, ''],
])('the CSV cell %j becomes %j', (cell, written) => {
  expect(
    Papa.parse(
      guestListCsv([
        ['Name', 'Place'],
        [cell, 1],
      ]),
    ).data,
  ).toEqual([
    ['Name', 'Place'],
    [written, '1'],
  ])
})
