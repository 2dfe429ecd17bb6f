import { expect, test } from 'vitest'
import { subscriptionTo } from './subscription.ts'

const VIEWER = { now: 0, zone: 'UTC' }
const HOME = { lat: 46.8139, lon: -71.208 }

test.each([
  [{ near: 'me' }, HOME, 'near=46.8,-71.2&km=33', 33, []],
  [{ near: 'me', km: 2, mode: 'virtual' }, HOME, 'mode=virtual', undefined, []],
  [{ q: ' jazz ', friends: true, series: 'x' }, undefined, 'q=jazz', undefined, ['text', 'friends', 'series']],
  [{ q: 'saturday' }, undefined, 'q=saturday&timezone=UTC', undefined, ['rolling']],
  [{ when: 'weekend' }, undefined, 'when=weekend&timezone=UTC', undefined, ['rolling']],
  [{ from: '2027-03-01' }, undefined, 'from=2027-03-01&timezone=UTC', undefined, []],
])('the feed of %j, and how it differs', (filters, origin, ...wanted) => {
  const { query, km, differences } = subscriptionTo({ q: '', ...filters }, { ...VIEWER, origin })
  expect([Object.fromEntries(query), km, differences]).toEqual(
    wanted.with(0, Object.fromEntries(new URLSearchParams(wanted[0]))),
  )
})

test.each([{}, { friends: true }, { q: 'muster.example/p/alice#key=secret' }])('%j has no feed', (filters) => {
  expect(subscriptionTo({ q: '', ...filters }, VIEWER)).toBeUndefined()
})
