import { TID } from '@atproto/common-web'
import { onTestFinished } from 'vitest'
import { WebSocketServer } from 'ws'
import { standIn } from './stand-in.ts'

/** A version 1 host that sends whatever the test says, for frames that no real PDS would cause. */
export async function jetstreamStandIn(onConnect = (_send, _cursorUs) => {}) {
  const { port, server } = await standIn(() => new Response(null, { status: 426 }))
  const sockets = new WebSocketServer({ server })
  const encode = (frame) => (typeof frame === 'string' ? frame : JSON.stringify(frame))
  const host = {
    url: `ws://localhost:${port}/subscribe`,
    connections: 0,
    send(...frames) {
      for (const socket of sockets.clients) for (const frame of frames) socket.send(encode(frame))
    },
  }
  sockets.on('connection', (socket, request) => {
    host.connections++
    socket.on('error', () => socket.terminate())
    onConnect((frame) => socket.send(encode(frame)), Number(new URL(request.url, host.url).searchParams.get('cursor')))
  })
  onTestFinished(() => {
    for (const socket of sockets.clients) socket.terminate()
  })
  return host
}

const SOME_CID = 'bafyreie5737gdxlw5i64vzichcalba3z2v5n6icifvx5xytvske7mr3hpm'

/** A create or, with no record, a delete. */
export function commitFrame(
  did,
  collection,
  rkey,
  record,
  { rev = TID.nextStr(), cid = SOME_CID, timeUs = Date.now() * 1000 } = {},
) {
  const change = record ? { operation: 'create', cid, record } : { operation: 'delete' }
  return { did, time_us: timeUs, kind: 'commit', commit: { rev, collection, rkey, ...change } }
}
