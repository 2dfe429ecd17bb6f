import { Dexie } from 'dexie'
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb'
import { expect, onTestFinished, test } from 'vitest'
import { throttledLiveQuery } from './live-query.ts'

function watchedCounter() {
  Object.assign(Dexie.dependencies, { indexedDB: new IDBFactory(), IDBKeyRange })
  const database = new Dexie('counter', { cache: 'disabled' })
  database.version(1).stores({ rows: 'id' })
  const seen = { answers: [], runs: 0, gate: Promise.resolve(), errors: [] }
  const read = async () => {
    seen.runs++
    const count = await database.rows.count()
    await Dexie.Promise.resolve(seen.gate)
    return count
  }
  const watching = throttledLiveQuery(read, {
    next: (count) => seen.answers.push(count),
    error: (error) => seen.errors.push(error),
  })
  onTestFinished(() => watching.unsubscribe())
  return { database, seen }
}

test('writes during a slow read cause one more read, and later writes are still noticed', async () => {
  const { database, seen } = watchedCounter()
  await expect.poll(() => seen.answers).toEqual([0])
  seen.runs = 0
  const slow = Promise.withResolvers()
  seen.gate = slow.promise
  for (let id = 1; id <= 20; id++) await database.rows.put({ id })
  await new Promise((resolve) => setTimeout(resolve))
  expect(seen.runs).toBe(1)

  slow.resolve()
  await expect.poll(() => seen.answers).toEqual([0, 20])
  expect(seen.runs).toBe(2)
  await database.rows.put({ id: 21 })
  await expect.poll(() => seen.answers).toEqual([0, 20, 21])
})

test('a read that fails is reported', async () => {
  const { database, seen } = watchedCounter()
  await expect.poll(() => seen.answers).toEqual([0])
  seen.gate = Promise.reject(new Error('Unreadable'))
  seen.gate.catch(() => undefined)
  await database.rows.put({ id: 1 })
  await expect.poll(() => seen.errors.map(({ message }) => message)).toEqual(['Unreadable'])
})
