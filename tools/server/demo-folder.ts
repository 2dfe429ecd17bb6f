import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { Journal } from '../sandbox/journal.ts'

const PROGRESS = 'demo.jsonl'

/**
 * Unless the locked folder has all its demo data, gives the function to call once that is written. What an earlier
 * attempt left is deleted, since it could fail this one in the same way. Such a folder has never been served.
 */
export function beginDemo(folder: string): (() => void) | undefined {
  const progress = new Journal<{ done: boolean }>(join(folder, PROGRESS))
  const last = progress.recover().at(-1)
  if (last?.done) return undefined
  const left = last ? readdirSync(folder).filter((name) => name !== PROGRESS && !name.startsWith('lock')) : []
  for (const name of left) rmSync(join(folder, name), { recursive: true })
  progress.append({ done: false })
  return () => progress.append({ done: true })
}
