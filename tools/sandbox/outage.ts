import type { RequestListener, Server } from 'node:http'
import type { Socket } from 'node:net'

/** `down` hangs up on every request. `hanging` takes each and never answers, not even after the outage. */
export type Outage = 'down' | 'hanging'

export interface Outages {
  /** With no argument, the server answers again. Open WebSockets are left alone. */
  set(outage?: Outage): void
  /** How many requests the present outage has taken. */
  readonly missed: number
}

/** Lets a test break a server's HTTP while it keeps its port. */
export function withOutages(server: Server): Outages {
  const answer = server.listeners('request') as RequestListener[]
  let state: { outage?: Outage; missed: number } = { missed: 0 }
  const miss = (socket: Socket) => {
    state.missed++
    if (state.outage === 'down') socket.destroy()
  }
  server.removeAllListeners('request').on('request', (request, response) => {
    if (state.outage) miss(request.socket)
    else for (const listener of answer) listener(request, response)
  })
  return {
    set(outage) {
      state = { outage, missed: 0 }
    },
    get missed() {
      return state.missed
    },
  }
}
