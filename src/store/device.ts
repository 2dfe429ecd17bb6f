import { Dexie } from 'dexie'
import { logError, onErrorReport } from '../lib/error-log.ts'
import { Store } from './engine/database.ts'
import { storeError } from './engine/errors.ts'
import { model } from './model.ts'

/** This device's store. Everything below the screens takes a store as an argument, so tests can run several. */
export const device = new Store('muster', model)

/** Calls `listener` once the store is open and up to date. */
export const whenStoreOpens = (listener: () => void): void => device.on('ready', listener)

onErrorReport((report) => {
  // It may be the transaction under way that is failing, and the log's own failure has nowhere else to go.
  Dexie.ignoreTransaction(() => storeError(device, report, Date.now())).catch(console.error)
})
addEventListener('error', ({ error }) => error && logError('run a script', error))
addEventListener('unhandledrejection', ({ reason }) => logError('finish some work', reason))
