import type { ErrorReport } from '../../lib/error-log.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import type { Store } from './database.ts'

const MAX_ERRORS = 50

/** Adds to the device's log. An error that comes again is counted, so it cannot push the others out. */
export function storeError(store: Store, report: ErrorReport, now: number): Promise<void> {
  const key = JSON.stringify(report)
  return store.write(['errors'], async () => {
    const count = ((await store.errors.get(key))?.count ?? 0) + 1
    await store.errors.put({ ...report, key, count, at: now })
    await store.errors.orderBy('at').reverse().offset(MAX_ERRORS).delete()
  })
}

/** The log for a bug report, a line for each error, latest first. */
export async function errorLogOf(store: Store): Promise<string[]> {
  return (await store.errors.orderBy('at').reverse().toArray()).map(({ at, task, name, status, code, count, frames }) =>
    [writeInstant(at), `${task}:`, name, status, code, `×${count}`, frames.join(' < ')].filter(Boolean).join(' '),
  )
}
