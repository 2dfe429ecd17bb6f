import { expect, test } from 'vitest'
import { networkFolder, networkVars, sandboxOrigins } from './network.ts'

test('with nothing named, the public network of wrangler.jsonc stands', () => {
  expect(networkVars({})).toEqual({})
})

test('public services are passed on and nothing else is allowed', () => {
  const jetstream = ['wss://one.example/subscribe', 'wss://localhost.example']
  expect(networkVars({ jetstream, relay: 'https://relay.example' })).toEqual({
    JETSTREAM_URLS: 'wss://one.example/subscribe,wss://localhost.example',
    RELAY_URL: 'https://relay.example',
    ALLOWED_ORIGINS: 'https://relay.example',
  })
})

test.each(['localhost', '127.0.0.1', '[::1]'])('a service on %s stops geocoding, and opens no address', (host) => {
  expect(networkVars({ jetstream: [`ws://${host}:6008`] })).toEqual({
    JETSTREAM_URLS: `ws://${host}:6008`,
    GEOCODER_URL: '',
    PLACE_SEARCH_URL: '',
    MAP_STYLE_URL: '',
    DARK_MAP_STYLE_URL: '',
  })
})

test('a directory on loopback turns off every public service that is not named', () => {
  expect(networkVars({ plc: 'http://localhost:2582' })).toEqual({
    PLC_URL: 'http://localhost:2582',
    JETSTREAM_URLS: '',
    RELAY_URL: '',
    DNS_URL: '',
    SIGN_UP_URL: '',
    BLUESKY_URL: '',
    ACCOUNT_SEARCH_URL: '',
    APP_VIEW_URL: '',
    GEOCODER_URL: '',
    PLACE_SEARCH_URL: '',
    MAP_STYLE_URL: '',
    DARK_MAP_STYLE_URL: '',
    ALLOWED_ORIGINS: 'http://localhost:2582',
  })
})

test('a sandbox opens this machine only while no public service is named', () => {
  expect(sandboxOrigins({ plc: 'http://localhost:2582' })).toEqual(['loopback'])
  expect(sandboxOrigins({ plc: 'http://localhost:2582', jetstream: ['wss://one.example'] })).toEqual([])
})

test('each directory has its own data folder', () => {
  expect(networkFolder({ relay: 'https://relay.example' })).toBe('live')
  expect(networkFolder({ plc: 'http://localhost:1' })).not.toBe(networkFolder({ plc: 'http://localhost:2' }))
})
