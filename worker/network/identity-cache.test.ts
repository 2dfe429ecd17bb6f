import { expect, it } from 'vitest'
import { IdentityCache } from './identity-cache.ts'

function setUp(documentLength = 0) {
  const world = { now: 0, resolved: [] }
  const cache = new IdentityCache(() => world.now)
  const resolve = async (did) => {
    world.resolved.push(`${did}@${world.now}`)
    return { did, document: { padding: 'x'.repeat(documentLength) } }
  }
  return { world, get: (did, fresh?) => cache.get(did, () => resolve(did), fresh) }
}

it('keeps a document for five minutes, and refreshes one at most every two seconds', async () => {
  const { world, get } = setUp()
  for (const [now, fresh] of [
    [0, false],
    [1999, true],
    [2000, true],
    [301_999, false],
    [302_000, false],
  ]) {
    world.now = now
    await get('a', fresh)
  }
  expect(world.resolved).toEqual(['a@0', 'a@2000', 'a@302000'])
})

it('drops the least recently used when documents outgrow its memory', async () => {
  const { world, get } = setUp(900_000)
  for (const did of ['a', 'b', 'a', 'c', 'a', 'b']) await get(did)
  expect(world.resolved).toEqual(['a@0', 'b@0', 'c@0', 'b@0'])
})
