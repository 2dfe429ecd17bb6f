import { objectOf } from '../lib/json.ts'

declare const self: ServiceWorkerGlobalScope

const installing = new AbortController()

self.addEventListener('message', ({ data }) => objectOf(data).type === 'CALL_OFF_INSTALL' && installing.abort())

/** For what an install fetches, so that a page can end it. The next one keeps the files that have been stored. */
export const whileInstalling = (request: RequestInfo): Request => new Request(request, { signal: installing.signal })
