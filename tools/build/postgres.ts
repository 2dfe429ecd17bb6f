// The tests of moderation run a real Ozone, which needs it.
import { globSync } from 'node:fs'
import { dirname } from 'node:path'
import { canUseApt, findOnPath, installByApt } from '../browser/system.ts'

/** The folder of PostgreSQL's programs. Debian keeps them off the path. */
export function findPostgres(): string | undefined {
  const initdb = globSync('/usr/lib/postgresql/*/bin/initdb').at(-1) ?? findOnPath('initdb')
  return initdb && dirname(initdb)
}

export async function installPostgres(): Promise<void> {
  if (findPostgres()) return
  if (!canUseApt())
    throw new Error('The tests need PostgreSQL. Install it, with `initdb` on the path, and run them again.')
  await installByApt('postgresql')
}
