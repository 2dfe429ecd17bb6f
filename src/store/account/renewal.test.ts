import { expect, test } from 'vitest'
import { DAY } from '../../lib/time/instants.ts'
import { renewalOf } from './renewal.ts'

const did = 'did:plc:someone'

test.each([
  [0, undefined],
  [10.9, undefined],
  [11, 'due'],
  [13.9, 'due'],
  [14, 'overdue'],
  [40, 'overdue'],
])('%s days after a sign-in, its renewal is %s', (days, renewal) => {
  expect(renewalOf({ did, signedInAt: 0 }, days * DAY)).toBe(renewal)
})

test('a sign-in that the PDS has refused is overdue, however new', () => {
  expect(renewalOf({ did, signedInAt: 0, signInEnded: true }, 0)).toBe('overdue')
})

test('a sign-in of unknown age is offered a renewal, and not called ended', () => {
  expect(renewalOf({ did, signInEnded: false }, 400 * DAY)).toBe('due')
})
