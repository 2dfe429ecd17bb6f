import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type Server } from 'node:http'

export const LOOPBACK = '127.0.0.1'
/** Browsers and Node's `fetch` refuse to connect to the Fetch standard's bad ports, of which this is the last. */
const HIGHEST_BLOCKED_PORT = 10_080

export class PortInUseError extends Error {
  override name = 'PortInUseError'

  constructor(port: number, options?: ErrorOptions) {
    super(`Port ${port} is in use. Stop the program that holds it, or set MUSTER_PORT to another port.`, options)
  }
}

/** A Node server or an Express app. */
interface Listenable {
  listen(port: number, host: string): Server
}

/** Serves HTTP to this machine only. */
export async function listenOnLoopback(port: number, app: Listenable = createServer()): Promise<Server> {
  const server = app.listen(port, LOOPBACK)
  // Outlasts every client's idle timeout, so a request is never sent down a connection that is being closed.
  server.keepAliveTimeout = 600_000
  try {
    await once(server, 'listening')
  } catch (cause) {
    if (cause instanceof Error && 'code' in cause && cause.code === 'EADDRINUSE')
      throw new PortInUseError(port, { cause })
    throw cause
  }
  return server
}

/** Stops a server without waiting for its clients to hang up. */
export async function closeServer(server: Server): Promise<void> {
  const closed = once(server, 'close')
  server.close()
  server.closeAllConnections()
  await closed
}

/** Throws a `PortInUseError` for the first busy port among `count` consecutive ones. */
export async function assertPortsFree(first: number, count: number): Promise<void> {
  for (let port = first; port < first + count; port++) await closeServer(await listenOnLoopback(port))
}

/** Ports are handed out in blocks of this many, whose last is the claim on the others. */
const BLOCK = 8

/**
 * Finds the first of `count` consecutive free ports, below the range that outgoing connections draw from. They stay
 * claimed until the process ends, so that nobody else is given them before their server listens, or while it restarts.
 */
export async function findFreePorts(count = 4): Promise<number> {
  if (count >= BLOCK) throw new RangeError(`At most ${BLOCK - 1} consecutive ports can be found`)
  for (;;) {
    const first = BLOCK * randomInt(Math.floor(HIGHEST_BLOCKED_PORT / BLOCK) + 1, 32_000 / BLOCK)
    try {
      const claim = await listenOnLoopback(first + BLOCK - 1)
      claim.unref()
      await assertPortsFree(first, count)
      return first
    } catch (error) {
      if (!(error instanceof PortInUseError)) throw error
    }
  }
}
