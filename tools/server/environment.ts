import { join, resolve } from 'node:path'
import { IS_CHECKOUT, ROOT } from '../build/project.ts'

const DEFAULT_PORT = 5173
/** The sandbox takes the three ports after the app's. */
const HIGHEST_PORT = 65_535 - 3

/** Reads MUSTER_PORT and MUSTER_DATA. */
export function readEnvironment(env: NodeJS.ProcessEnv): { port: number; dataDir: string } {
  const port = Number(env.MUSTER_PORT || DEFAULT_PORT)
  if (!Number.isInteger(port) || port < 1 || port > HIGHEST_PORT) {
    throw new Error(`MUSTER_PORT must be a number from 1 to ${HIGHEST_PORT}, not "${env.MUSTER_PORT}"`)
  }
  // Never inside an installed package, which the next install replaces.
  return { port, dataDir: resolve(env.MUSTER_DATA || join(IS_CHECKOUT ? ROOT : '.', '.data')) }
}
