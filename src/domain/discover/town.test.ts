import { expect, test } from 'vitest'
import { guessTown } from './town.ts'

const TORONTO = { name: 'Toronto', lat: 43.7, lon: -79.42 }
const card = (place, lat, lon, timezone = 'America/Toronto') => ({ place, lat, lon, timezone })
const [quebec, montreal] = [card('Le Cercle, Québec', 46.81, -71.21), card('Montréal', 45.5, -73.57)]

test('the zone’s city is the guess while anything is planned near it, or nothing in its zone', () => {
  expect(guessTown(TORONTO, 'America/Toronto', [quebec, card('Mississauga', 43.58, -79.66)])).toEqual(TORONTO)
  expect(guessTown(TORONTO, 'America/Toronto', [card('Buffalo', 42.89, -78.88, 'America/New_York')])).toEqual(TORONTO)
})

test('otherwise it is the nearest town in the zone that has an event', () => {
  expect(guessTown(TORONTO, 'America/Toronto', [quebec, montreal, card()]).name).toBe('Montréal')
  expect(guessTown(TORONTO, 'America/Toronto', [quebec]).name).toBe('Québec')
})
