import type { RequestListener, Server } from 'node:http'

/** `down` hangs up on every request. `hanging` takes each and never answers, not even after the outage. */
export type Outage = 'down' | 'hanging'

export interface Outages {
  /** With no argument, the server answers again. Open WebSockets are left alone. */
  set(outage?: Outage): void
  /** The paths that were asked for during the present outage. */
  readonly missed: string[]
}

/** Lets a test break a server's HTTP while it keeps its port. */
export function withOutages(server: Server): Outages {
  const answer = server.listeners('request') as RequestListener[]
  let state: { outage?: Outage; missed: string[] } = { missed: [] }
  server.removeAllListeners('request').on('request', (request, response) => {
    if (!state.outage) return answer.forEach((listener) => listener(request, response))
    state.missed.push(request.url ?? '')
    if (state.outage === 'down') request.socket.destroy()
  })
  return {
    set(outage) {
      state = { outage, missed: [] }
    },
    get missed() {
      return state.missed
    },
  }
}
