import { once } from 'node:events'
import { json } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'
import { WebSocket } from 'ws'

/** Opens a stream for the length of a test and collects its messages, v2's without their envelope. */
export async function openStream(address, query = '', subprotocols = []) {
  const socket = new WebSocket(`${address}?${query}`, subprotocols)
  const frames = []
  const messages = []
  socket.on('message', (data: Buffer) => {
    const frame = JSON.parse(data.toString())
    frames.push(frame)
    messages.push(frame.payload ?? frame)
  })
  const closed = new Promise((resolve) => socket.on('close', resolve))
  onTestFinished(() => socket.terminate())
  await once(socket, 'open')

  /** The server answers a ping only after all it had to say before, so this proves that nothing else is coming. */
  const drain = async () => {
    socket.ping()
    await once(socket, 'pong')
    return messages
  }
  const rkeys = async () => (await drain()).map((message) => (message.commit ?? message).rkey)
  return { socket, frames, closed, drain, rkeys }
}

/** The HTTP answer to an upgrade that the server refuses. */
export async function refusalOf(address, query) {
  const [, response] = await once(new WebSocket(`${address}?${query}`), 'unexpected-response')
  return { status: response.statusCode, body: await json(response) }
}
