// Seeded schedules of work at several doors. `MUSTER_SCHEDULES=17,100-200` picks the seeds.
import { doorDevice } from './testing/doors.ts'
import { afterEach, beforeAll, expect, test, vi } from 'vitest'
import * as sharing from '../domain/door/sharing.ts'
import { shared } from './testing/people.ts'
import { runDoorSchedule } from './testing/simulation/door-schedule.ts'
import { seedsToRun } from './testing/simulation/seeds.ts'

const GUESTS = 6
let stage

beforeAll(async () => {
  const devices = await Promise.all([doorDevice(), doorDevice(), doorDevice()])
  devices.push(await doorDevice(devices[0].account))
  stage = { devices, accounts: await Promise.all(Array.from({ length: GUESTS }, () => shared.sandbox.createAccount())) }
})
afterEach(() => vi.restoreAllMocks())

test.each(seedsToRun('1-5'))('after schedule %i every door holds every check-in and undo', async (seed) => {
  expect(await runDoorSchedule(stage, seed)).toContain('calm')
})

test('it fails without the rule that a check-in stays unshared until the relay has that version', async () => {
  const { withShared } = sharing
  vi.spyOn(sharing, 'withShared').mockImplementation((held, atRelay, log) =>
    withShared(held, atRelay, log).map((checkIn) => ({ ...checkIn, shared: log.id })),
  )
  await expect(runDoorSchedule(stage, 1)).rejects.toThrow('is lost')
})
