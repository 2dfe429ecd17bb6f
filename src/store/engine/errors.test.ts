import { expect, onTestFinished, test, vi } from 'vitest'
import { XrpcError } from '../../atproto/xrpc.ts'
import { finishAll, logError, logged, onErrorReport } from '../../lib/error-log.ts'
import { model } from '../model.ts'
import { Store } from './database.ts'
import { errorLogOf, storeError } from './errors.ts'

function newLog() {
  const store = new Store(crypto.randomUUID(), model)
  const stored = []
  onErrorReport((report) => stored.push(storeError(store, report, stored.length)))
  onTestFinished(() => onErrorReport(undefined))
  return () => Promise.all(stored).then(() => errorLogOf(store))
}

test('the log says what failed and where, and nothing of whom or what it was about', async () => {
  const read = newLog()
  const secret = 'Surprise for Zoltan at://did:plc:zoltan/party.ts:1:1'
  for (const error of [new XrpcError(400, 'InvalidRequest', secret), new XrpcError(500, secret), secret])
    logError('send a change', error)
  const lines = await read()
  expect(lines.at(-1)).toMatch(/send a change: XrpcError 400 InvalidRequest ×1 errors\.test\.ts:\d+/)
  expect(lines).toHaveLength(3)
  expect(lines.join()).not.toMatch(/zoltan|party/i)
})

test('having no signal, or lacking a permission, is not an error', async () => {
  const read = newLog()
  const offline = new TypeError('Failed to fetch')
  for (const error of [
    offline,
    new XrpcError(403, 'ScopeMissingError'),
    new Error('Wrapped', { cause: offline }),
    AbortSignal.abort().reason,
  ])
    logError('catch up', error)
  expect(await read()).toEqual([])
})

test('an error that repeats is counted, and the log stays small', async () => {
  const read = newLog()
  const same = new RangeError()
  for (let n = 0; n < 60; n++) for (const task of [`do step ${n}`, 'repeat']) logError(task, same)
  const lines = await read()
  expect([lines.length, lines[0]]).toEqual([50, expect.stringContaining('repeat: RangeError ×60')])
})

test('each part of some work that fails is reported, to the console too', async () => {
  const read = newLog()
  const complaints = vi.spyOn(console, 'error')
  await finishAll([Promise.reject(new RangeError()), 'done', Promise.reject(new SyntaxError())]).catch(
    logged('catch up'),
  )
  expect(await read()).toEqual([expect.stringContaining('SyntaxError'), expect.stringContaining('RangeError')])
  expect(complaints).toHaveBeenCalledTimes(2)
})
