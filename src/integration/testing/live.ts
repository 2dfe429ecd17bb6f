import { expect, onTestFinished } from 'vitest'
import { followStream } from '../../sync/stream/live-stream.ts'

/** Has a device follow the stream until the test ends. */
export function follow(device): void {
  const running = new AbortController()
  const done = followStream(device.network, running.signal, { connect: 10_000, silence: 600_000, retry: 50 })
  onTestFinished(() => {
    running.abort()
    return done
  })
}

/** The address of every request that a device makes from now on. */
export function requestsOf(device): string[] {
  const urls: string[] = []
  device.onRequest = (url) => urls.push(decodeURIComponent(url))
  return urls
}

export const shownOn = (device, uri) => expect.poll(() => device.show(uri))
