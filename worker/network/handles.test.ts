import { expect, it } from 'vitest'
import { lookUpHandle } from './handles.ts'

const txt = (...values) => Response.json({ Status: 0, Answer: values.map((data) => ({ type: 16, data })) })
const noName = () => Response.json({ Status: 3 })

/** A missing answer is a server that cannot be reached. */
function lookUp(dns, website?) {
  const answers = {
    'https://dns.example/query?name=_atproto.alice.example&type=TXT': dns,
    'https://alice.example/.well-known/atproto-did': website,
  }
  const fetch = async (url) => answers[url] ?? Promise.reject(new Error('unreachable'))
  return lookUpHandle(fetch, { handleResolverUrl: undefined, dnsUrl: 'https://dns.example/query' }, 'alice.example')
}

it('takes the DID in DNS, among other records and in pieces', async () => {
  expect(await lookUp(txt('"v=spf1"', '"did=did:plc:" "abc"'), new Response('did:plc:other'))).toBe('did:plc:abc')
})

it('asks the website when DNS has none, has two, or fails', async () => {
  for (const dns of [noName(), txt('"did=did:plc:a"', '"did=did:plc:b"'), undefined]) {
    expect(await lookUp(dns, new Response('did:plc:abc\n'))).toBe('did:plc:abc')
  }
})

it('knows a handle that nobody has', async () => {
  for (const website of [undefined, new Response('<html>'), new Response('did:plc:abc', { status: 404 })]) {
    expect(await lookUp(noName(), website)).toBeUndefined()
  }
})

it('does not take an outage for an unknown handle', async () => {
  await expect(lookUp(Response.json({ Status: 2 }))).rejects.toThrow('DNS could not answer')
  await expect(lookUp(noName(), new Response(null, { status: 503 }))).rejects.toThrow('HTTP 503')
})
