// A Worker that makes one guarded request, and says how it ended and what became of its timers.
import { fetchJson } from '../../src/atproto/xrpc.ts'
import { guardedFetch } from '../network/guarded-fetch.ts'

const pending = new Set()
let started = 0
const [set, clear] = [setTimeout.bind(globalThis), clearTimeout.bind(globalThis)]

globalThis.setTimeout = (action, delay) => {
  const timer = set(() => {
    pending.delete(timer)
    action()
  }, delay)
  started++
  pending.add(timer)
  return timer
}
globalThis.clearTimeout = (timer) => {
  pending.delete(timer)
  clear(timer)
}

const WAYS = {
  '/json': fetchJson,
  async '/cancel'(fetch, url) {
    const response = await fetch(url)
    await response.body?.cancel()
    return `status ${response.status}`
  },
}

export default {
  async fetch(request) {
    const { pathname, searchParams } = new URL(request.url)
    const timeout = Number(searchParams.get('timeout') ?? 60_000)
    const guarded = guardedFetch((url, init) => fetch(url, init), {
      allowPrivateNetwork: true,
      maxBytes: 1000,
      timeout,
    })
    pending.clear()
    started = 0
    const outcome = await WAYS[pathname](guarded, searchParams.get('url')).catch((error) => error.message)
    return Response.json({ outcome, started, pending: pending.size })
  },
}
