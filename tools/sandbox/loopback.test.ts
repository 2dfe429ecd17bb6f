import { expect, test } from 'vitest'
import { findFreePorts } from './loopback.ts'

test('no port is handed out twice, though none of them is listened on', async () => {
  const firsts = await Promise.all(Array.from({ length: 150 }, () => findFreePorts(7)))
  const ports = firsts.flatMap((first) => Array.from({ length: 7 }, (_, i) => first + i))
  expect(new Set(ports).size).toBe(ports.length)
})
