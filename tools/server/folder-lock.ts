import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'

const SQLITE_BUSY = 5

/**
 * Claims a data folder until the returned function is called. SQLite's lock is the operating system's, so unlike a
 * PID file it cannot outlive a killed process.
 */
export function lockFolder(folder: string): () => void {
  mkdirSync(folder, { recursive: true })
  const lock = new DatabaseSync(join(folder, 'lock'))
  try {
    lock.exec('BEGIN EXCLUSIVE')
  } catch (cause) {
    lock.close()
    if (!(cause instanceof Error && 'errcode' in cause && cause.errcode === SQLITE_BUSY)) throw cause
    throw new Error(`Another Muster is using ${folder}. Stop it, or set MUSTER_DATA to another folder.`, { cause })
  }
  return () => lock.close()
}
