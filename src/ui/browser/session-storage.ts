import { logError } from '../../lib/error-log.ts'

/** Uses the storage that lasts as long as the tab. It can be full or forbidden, so nothing may depend on it. */
export function inSession<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(sessionStorage)
  } catch (error) {
    return logError('use the tab’s storage', error)
  }
}
