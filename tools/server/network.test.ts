import { expect, test } from 'vitest'
import { networkFolder, networkVars } from './network.ts'

test('with nothing named, the public network of wrangler.jsonc stands', () => {
  expect(networkVars({})).toEqual({})
})

test('public services are passed on without opening the private network', () => {
  const jetstream = ['wss://one.example/subscribe', 'wss://localhost.example']
  expect(networkVars({ jetstream, relay: 'https://relay.example' })).toEqual({
    JETSTREAM_URLS: 'wss://one.example/subscribe,wss://localhost.example',
    RELAY_URL: 'https://relay.example',
  })
})

test.each(['localhost', '127.0.0.1', '[::1]'])(
  'a service on %s opens the private network and stops geocoding',
  (host) => {
    expect(networkVars({ jetstream: [`ws://${host}:6008`] })).toEqual({
      JETSTREAM_URLS: `ws://${host}:6008`,
      ALLOW_PRIVATE_NETWORK: 'true',
      GEOCODER_URL: '',
      PLACE_SEARCH_URL: '',
      MAP_STYLE_URL: '',
      DARK_MAP_STYLE_URL: '',
    })
  },
)

test('a directory on loopback turns off every public service that is not named', () => {
  expect(networkVars({ plc: 'http://localhost:2582' })).toEqual({
    PLC_URL: 'http://localhost:2582',
    JETSTREAM_URLS: '',
    RELAY_URL: '',
    DNS_URL: '',
    GEOCODER_URL: '',
    PLACE_SEARCH_URL: '',
    MAP_STYLE_URL: '',
    DARK_MAP_STYLE_URL: '',
    ALLOW_PRIVATE_NETWORK: 'true',
  })
})

test('each directory has its own data folder', () => {
  expect(networkFolder({ relay: 'https://relay.example' })).toBe('live')
  expect(networkFolder({ plc: 'http://localhost:1' })).not.toBe(networkFolder({ plc: 'http://localhost:2' }))
})
