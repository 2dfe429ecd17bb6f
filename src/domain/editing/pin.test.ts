import { expect, test } from 'vitest'
import { directionsLink } from '../place/address.ts'
import { placeDraft } from './draft.ts'
import { pinAfterTyping, withTyped } from './pin.ts'

const point = { lat: 46.81, lon: -71.22 }
const HALL = placeDraft({ street: '12 rue Sant-Jean', locality: 'Québec', region: 'QC', country: 'CA', point })

test.each([
  [{ name: 'Le Drague' }, undefined],
  [{ locality: 'quebec ' }, undefined],
  [{ street: '12 rue Saint-Jean' }, 'kept'],
  [{ postalCode: 'G1R 1P8' }, 'kept'],
  [{ region: 'Québec' }, 'kept'],
  [{ region: '' }, 'kept'],
  [{ locality: 'Lyon' }, 'removed'],
  [{ locality: '' }, 'removed'],
  [{ region: 'ON' }, 'removed'],
  [{ country: 'FR' }, 'removed'],
])('after typing %j the pin is %s', (fields, fate) => {
  const typed = { ...HALL, ...fields }
  expect(pinAfterTyping(HALL, typed)).toBe(fate)
  expect(withTyped(HALL, typed)).toEqual({ ...typed, point: fate === 'removed' ? undefined : point })
})

test('directions follow a retyped town, and the pin returns with the old one', () => {
  const town = placeDraft({ locality: 'Paris', country: 'FR', point: { lat: 48.85, lon: 2.35 } })
  const moved = withTyped(town, { ...town, locality: 'Lyon' })
  expect(directionsLink(moved, '')).toMatch(/destination=Lyon%2C%20FR$/)
  expect(withTyped(town, { ...moved, locality: 'Paris' })).toEqual(town)
})

test('a pin that was dropped far from any town survives filling in its address', () => {
  const camp = placeDraft({ country: 'US', point })
  expect(withTyped(camp, { ...camp, locality: 'Stoneham', country: 'CA' }).point).toEqual(point)
})
