import { isLoopback } from '../../src/atproto/loopback.ts'
import { build } from '../build/build.ts'
import { IS_CHECKOUT } from '../build/project.ts'
import { assertSandboxInstalled } from '../package/sandbox-packages.ts'
import { assertPortsFree } from '../sandbox/loopback.ts'
import { readEnvironment } from '../server/environment.ts'
import type { Services } from '../server/network.ts'
import { startSandboxServer, startServer } from '../server/server.ts'
import { runUntilStopped } from '../server/until-stopped.ts'

export interface ServeOptions extends Services {
  sandbox?: boolean
}

/** `muster serve`. Standard output gets the address alone, so that a script can wait for it. */
export async function serve({ sandbox, ...services }: ServeOptions): Promise<void> {
  const options = { ...readEnvironment(process.env), services }
  if (sandbox) assertSandboxInstalled()
  else if (isLoopback(services.plc) && !services.handleResolver && !services.allowOrigin)
    console.error('A PDS on this machine is read only if --handle-resolver or --allow-origin names it.')
  await assertPortsFree(options.port, sandbox ? 4 : 1)

  await runUntilStopped(async (signal) => {
    if (IS_CHECKOUT) await build()
    signal.throwIfAborted()
    const server = await (sandbox
      ? startSandboxServer({ ...options, signal, onProgress: console.error })
      : startServer(options))
    const advice = sandbox
      ? 'The sign-in page lists the demo accounts.'
      : 'A first start takes a few minutes to index the network.'
    console.error(`\nMuster is running. ${advice} Ctrl+C stops it.`)
    console.log(server.url)
    return server
  })
}
