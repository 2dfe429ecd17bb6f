import { createServer } from 'node:http'
import { WebSocketServer } from 'ws'
import { readStreamMessage, type StreamCommit } from '../../../src/atproto/repo/jetstream.ts'
import { addressOf } from '../../../src/domain/records/uris.ts'
import { closeServer, findFreePorts, listenOnLoopback } from '../../sandbox/loopback.ts'
import type { World } from './world.ts'

type Answer = [status: number, body: object]

/** Serves a made-up network as its relay, directory, PDS and Jetstream, since a real PDS would take an hour to fill. */
export async function serveWorld(world: World) {
  const commits = Array.from(world.frames(), readStreamMessage).filter((message) => message.kind === 'commit')
  const repos = Map.groupBy(commits, ({ did }) => did)
  const port = await findFreePorts(1)
  const url = `http://localhost:${port}`

  function page<T>(items: T[], query: URLSearchParams) {
    const start = Number(query.get('cursor'))
    const end = start + Number(query.get('limit'))
    return { items: items.slice(start, end), cursor: end < items.length ? String(end) : undefined }
  }

  function answer({ pathname, searchParams: query }: URL): Answer {
    const repo = repos.get(query.get('did') ?? query.get('repo') ?? '') ?? []
    const isAsked = ({ collection }: StreamCommit) => collection === query.get('collection')
    switch (pathname.split('.').at(-1)) {
      case 'listReposByCollection': {
        const { items, cursor } = page([...new Set(commits.filter(isAsked).map(({ did }) => did))], query)
        return [200, { repos: items.map((did) => ({ did })), cursor }]
      }
      case 'listRecords': {
        const { items, cursor } = page(repo.filter(isAsked), query)
        return [200, { records: items.map(({ uri, record }) => ({ uri, ...record })), cursor }]
      }
      case 'getLatestCommit':
        return [200, { rev: repo.at(-1)?.rev }]
      case 'getRepoStatus':
        return [200, { active: true }]
      case 'getRecord':
        return [400, { error: 'RecordNotFound' }]
      default:
        return [200, { id: pathname.slice(1), service: [{ id: '#atproto_pds', serviceEndpoint: url }] }]
    }
  }

  const server = createServer((request, response) => {
    const [status, body] = answer(new URL(request.url ?? '', url))
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body))
  })
  const sockets = new WebSocketServer({ server })
  await listenOnLoopback(port, server)

  return {
    url,
    jetstreamUrl: `ws://localhost:${port}/subscribe`,
    records: commits.map(({ uri, record }) => ({ ...addressOf(uri), value: record?.value })),
    /** News of a stranger, which moves the index's cursor on as a real network would. */
    tick(now: number): void {
      const frame = { did: 'did:web:stranger.example', time_us: now * 1000, kind: 'identity', identity: {} }
      for (const socket of sockets.clients) socket.send(JSON.stringify(frame))
    },
    async stop(): Promise<void> {
      for (const socket of sockets.clients) socket.terminate()
      await closeServer(server)
    },
  }
}
