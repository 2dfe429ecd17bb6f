import { createServer } from 'node:http'
import { closeServer, findFreePorts, listenOnLoopback } from '../../tools/sandbox/loopback.ts'

/** Someone else's website, on loopback. A test changes what it serves by changing `pages`. */
export async function startSite(pages: Record<string, string | Buffer>) {
  const port = await findFreePorts(1)
  const server = createServer(({ url = '' }, response) => response.writeHead(url in pages ? 200 : 404).end(pages[url]))
  await listenOnLoopback(port, server)
  return { url: `http://localhost:${port}`, pages, [Symbol.asyncDispose]: () => closeServer(server) }
}
