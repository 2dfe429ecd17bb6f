import { expect, test } from 'vitest'
import { calendar } from '../../domain/generated/community.ts'
import { OAUTH_SCOPE } from '../identity/oauth-metadata.ts'
import { call } from './lexicon-client.ts'

const DID = 'did:plc:ewvi7nxzyoun6zhxrhs64oiz'
const CID = 'bafkreibme22gw2h7y2h7tg2fhqotaqjucnbc24deqo72b6mkl2egezxhvy'

const answering = (reply, requests = []) => ({
  origin: 'https://muster.test',
  async fetch(url, init) {
    requests.push({ url, method: init.method, body: init.body })
    return Response.json(reply)
  },
})

const anAnswer = (changes = {}) => ({
  uri: `at://${DID}/community.lexicon.calendar.rsvp/3l2ch5vqgcs2a`,
  cid: CID,
  rev: '3l2ch5vqgcs2a',
  did: DID,
  status: 'going',
  value: {},
  person: { did: DID },
  seenAt: '2027-02-07T12:00:00.000Z',
  ...changes,
})

const askFor = (reply) => call(answering(reply), calendar.getUserRSVPs.main, { did: DID })

test('a query is sent in the address, and a procedure in the body', async () => {
  const requests = []
  await call(answering({ rsvps: [] }, requests), calendar.getUserRSVPs.main, { did: 'did:web:a.test', limit: 5 })
  await call(answering({}, requests), calendar.putFollowerKey.main, { key: 'k' })
  expect(requests).toEqual([
    { url: 'https://muster.test/xrpc/community.calendar.getUserRSVPs?did=did%3Aweb%3Aa.test&limit=5' },
    { url: 'https://muster.test/xrpc/community.calendar.putFollowerKey', method: 'POST', body: '{"key":"k"}' },
  ])
})

test.each([
  [{}, /Missing required key "rsvps"/],
  [{ rsvps: [anAnswer({ person: { did: 7 } })] }, /string.*rsvps\[0\]\.person\.did/],
  [{ rsvps: [anAnswer(), anAnswer({ status: 'perhaps' })] }, /rsvps\[1\]\.status/],
  [{ rsvps: [anAnswer({ value: 'text' })] }, /object.*rsvps\[0\]\.value/],
])('the bad reply %# gives an error that names the method and the field', async (reply, cause) => {
  const error = await askFor(reply).catch((thrown) => thrown)
  expect(error.name).toBe('InvalidReplyError')
  expect(error.message).toContain('community.calendar.getUserRSVPs')
  expect(error.message).toMatch(cause)
})

test('odd records and fields from a newer server come through as the JSON that was sent', async () => {
  const value = { price: 12.5, picture: { $type: 'blob', ref: { $link: CID } }, signature: { $bytes: 'AAEC' } }
  const reply = { rsvps: [anAnswer({ value }), anAnswer({ cid: 'not a CID', mood: 'keen' })], total: 2 }
  expect(await askFor(reply)).toStrictEqual(reply)
})

test('the OAuth scope names the signed-in methods in the order that existing sign-ins were given', () => {
  const names = [...OAUTH_SCOPE.matchAll(/rpc:community\.calendar\.(\w+)\?aud=\*/g)].map(([, name]) => name)
  expect(names.join(' ')).toBe(
    'claimTicket getTicketHolders administer putDiscreetRSVP getDiscreetRSVPs setDiscreetStanding putFollowerKey getFollowerKeys registerPush',
  )
})
