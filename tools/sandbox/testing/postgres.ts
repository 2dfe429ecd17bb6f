import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chown, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { findPostgres } from '../../build/postgres.ts'
import { findFreePorts, LOOPBACK } from '../loopback.ts'

const NOBODY = 65_534

/** An empty PostgreSQL on loopback. */
export async function startPostgres() {
  const [programs, folder, port] = [findPostgres(), await mkdtemp(join(tmpdir(), 'muster-pg-')), await findFreePorts(1)]
  if (!programs) throw new Error('PostgreSQL is not installed. `npm test` installs it, or says how.')
  // It refuses to run as root.
  const options = { cwd: folder, ...(process.getuid?.() === 0 && { uid: NOBODY, gid: NOBODY }) }
  if (options.uid) await chown(folder, NOBODY, NOBODY)
  await promisify(execFile)(
    join(programs, 'initdb'),
    ['-D', folder, '-U', 'muster', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'],
    options,
  )
  const server = spawn(
    join(programs, 'postgres'),
    ['-D', folder, '-h', LOOPBACK, '-p', String(port), '-k', '', '-F'],
    options,
  )
  const closed = once(server, 'close')
  await new Promise((resolve, reject) => {
    let log = ''
    server.stderr.on('data', (chunk) => (log += chunk).includes('ready to accept connections') && resolve(undefined))
    closed.then(() => reject(new Error(`PostgreSQL stopped:\n${log}`)), reject)
  })
  const stop = async () => {
    server.kill('SIGINT')
    await closed
    await rm(folder, { recursive: true })
  }
  return { url: `postgresql://muster@${LOOPBACK}:${port}/postgres`, stop }
}
