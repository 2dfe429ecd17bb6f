/// <reference types="vite/client" />
// Every launch waits for this worker to start, so the large script that does its jobs is loaded only for one of them.
import { OUTBOX_SYNC_TAG } from '../sync/outbox/sync-tag.ts'
import { isStreamRequest } from '../sync/stream/requests.ts'
import type { Jobs } from './jobs/jobs.ts'
// oxlint-disable-next-line import/default -- The bundler gives the built script's address.
import jobsUrl from './jobs/jobs.ts?worker&url'

declare global {
  interface ServiceWorkerGlobalScopeEventMap {
    sync: ExtendableEvent & { tag: string }
  }
}
declare const self: ServiceWorkerGlobalScope & { jobs?: Jobs }

function jobs(): Jobs {
  if (!self.jobs) importScripts(jobsUrl)
  return self.jobs as Jobs
}

// An installed worker may import only the scripts that it imported while installing.
self.addEventListener('install', jobs)

self.addEventListener('message', ({ data, source }) => {
  const holdsNothing = data === 'stream:release' && !self.jobs
  if (isStreamRequest(data) && !holdsNothing && source && 'id' in source) jobs().stream.handle(source.id, data)
})

self.addEventListener('sync', (event) => {
  if (event.tag === OUTBOX_SYNC_TAG) event.waitUntil(jobs().sendOutbox())
})

self.addEventListener('push', (event) => event.waitUntil(jobs().showPush(event.data)))

self.addEventListener('pushsubscriptionchange', (event) =>
  event.waitUntil(jobs().renewPush(self.registration.pushManager)),
)
