import { isLoopback } from '../../src/atproto/loopback.ts'
import {
  type JetstreamEndpoint,
  jetstreamEndpoints,
  readStreamMessage,
  subscriptionUrl,
} from '../../src/atproto/repo/jetstream.ts'
import { PROFILE } from '../../src/domain/records/nsids.ts'
import { registry } from '../../src/domain/records/registry.ts'
import { HOUR, SECOND } from '../../src/lib/time/instants.ts'
import { examine, type Finding, messageOf, ok, type Verdict, warning } from './finding.ts'
import { type Probe, succeeded } from './probe.ts'

const REMEDY = { setting: 'JETSTREAM_URLS', advice: 'Correct this host, or take it off the list.' }
/** A replay shows that a host has news, without waiting for any to happen. */
const REPLAYED = HOUR

type Heard = { kind: 'frame'; data: unknown } | { kind: 'refused' | 'unanswered' | 'closed' | 'silent' }

function listen(url: string, timeout: number): Promise<Heard> {
  const socket = new WebSocket(url)
  const { promise, resolve } = Promise.withResolvers<Heard>()
  let isOpen = false
  const timer = setTimeout(() => resolve({ kind: isOpen ? 'silent' : 'unanswered' }), timeout)
  socket.addEventListener('open', () => (isOpen = true))
  socket.addEventListener('message', ({ data }) => resolve({ kind: 'frame', data }))
  for (const end of ['close', 'error'])
    socket.addEventListener(end, () => resolve({ kind: isOpen ? 'closed' : 'refused' }))
  return promise.finally(() => {
    clearTimeout(timer)
    socket.close()
  })
}

async function checkEndpoint(probe: Probe, endpoint: JetstreamEndpoint): Promise<Verdict> {
  const cursor = { timeUs: (Date.now() - REPLAYED) * 1000 }
  const url = subscriptionUrl(endpoint, { collections: [...registry.indexed, PROFILE], cursor })
  if (probe.origin.startsWith('https:') && url.startsWith('ws:') && !isLoopback(url)) {
    throw new Error(`${endpoint.url} is not encrypted, so a secure page may not open it`)
  }
  const heard = await listen(url, probe.timeout)
  switch (heard.kind) {
    case 'frame':
      if (readStreamMessage(heard.data).kind !== 'unusable')
        return ok(`${endpoint.url} speaks version ${endpoint.version}`)
      throw new Error(
        `${endpoint.url} sent what Muster cannot read: ${JSON.stringify(String(heard.data).slice(0, 200))}`,
      )
    case 'silent':
      return warning(`${endpoint.url} connects, but sent nothing from the last hour`, isLoopback(url) ? {} : REMEDY)
    case 'closed':
      throw new Error(`${endpoint.url} hung up without sending anything`)
    case 'unanswered':
      throw new Error(`${endpoint.url} did not answer within ${probe.timeout / SECOND} s`)
    case 'refused': {
      // A WebSocket does not say why it failed, and a plain request does.
      const plain = url.replace(/^ws/, 'http')
      const why = await probe
        .fetch(plain)
        .then((response) => succeeded(plain, response))
        .then(() => 'it serves a page', messageOf)
      throw new Error(`${endpoint.url} opened no socket: ${why}`)
    }
  }
}

/** Subscribes as the Worker does. A bare host needs only one of the two protocols. */
export const checkJetstream = (probe: Probe, host: string): Promise<Finding> =>
  examine('Jetstream', REMEDY, async () => {
    const failures: string[] = []
    for (const endpoint of jetstreamEndpoints([host])) {
      try {
        return await checkEndpoint(probe, endpoint)
      } catch (error) {
        failures.push(messageOf(error))
      }
    }
    throw new Error(failures.join('; '))
  })
