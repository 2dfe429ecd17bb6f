import { expect, it } from 'vitest'
import { payloadOf } from './payload.ts'

const account = 'did:plc:guest'
const pushOf = (name, subject = 'at://did:plc:host/event/1') =>
  ({ account, kind: 'notice', notice: { kind: 'moved', subject, event: { name, place: name } } }) as const

it.each([
  ['whole', pushOf('é'.repeat(200)), pushOf('é'.repeat(200))],
  ['with its texts cut between characters', pushOf(`a${'🥒'.repeat(500)}`), pushOf(`a${'🥒'.repeat(39)}…`)],
  ['as a bare count if nothing else fits', pushOf('A', 'x'.repeat(3000)), { account, kind: 'several', count: 1 }],
])('a push goes %s, always at one length', (_, push, expected) => {
  const payload = payloadOf(push)
  expect(JSON.parse(new TextDecoder().decode(payload))).toEqual(expected)
  expect(payload).toHaveLength(payloadOf({ account, kind: 'welcome' }).length)
})
