import { createServer } from 'node:http'
import { onTestFinished } from 'vitest'
import { closeServer, findFreePorts, listenOnLoopback } from '../../tools/sandbox/loopback.ts'

/** An outside service on loopback, for one test. `answer` may never resolve, as a server that hangs. */
export async function standIn(answer: (url: URL) => Response | Promise<Response>) {
  const port = await findFreePorts(1)
  const origin = `http://localhost:${port}`
  const requests: URL[] = []
  const server = createServer((request, response) => {
    const url = new URL(request.url ?? '', origin)
    requests.push(url)
    const reply = async () => {
      const given = await answer(url)
      response.writeHead(given.status, Object.fromEntries(given.headers)).end(await given.bytes())
    }
    reply().catch(() => response.destroy())
  })
  await listenOnLoopback(port, server)
  onTestFinished(() => closeServer(server))
  return { url: origin, port, requests, server }
}

/** Passes a request on to the real service, without the headers that describe its encoding on the wire. */
export async function forward(url: URL, origin: string): Promise<Response> {
  const response = await fetch(origin + url.pathname + url.search)
  const headers = { 'content-type': response.headers.get('content-type') ?? 'text/plain' }
  return new Response(await response.bytes(), { status: response.status, headers })
}
