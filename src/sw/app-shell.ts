import {
  addPlugins,
  addRoute,
  cleanupOutdatedCaches,
  createHandlerBoundToURL,
  type PrecacheEntry,
  precache,
} from 'workbox-precaching'
import { NavigationRoute, registerRoute } from 'workbox-routing'
import { isMapFile } from '../lib/map-files.ts'
import { whileInstalling } from './call-off.ts'
import { precacheMap } from './map-precache.ts'
import { withSnapshot } from './snapshot/launch-page.ts'

declare const self: ServiceWorkerGlobalScope

const WORKER_PATHS = [/^\/(xrpc|api|img|embed|\.well-known)\//, /^\/oauth-client-metadata\.json/]

addPlugins([
  { requestWillFetch: async ({ event, request }) => (event.type === 'install' ? whileInstalling(request) : request) },
])

const files = self.__WB_MANIFEST as PrecacheEntry[]
precache(files.filter(({ url }) => !isMapFile(url)))
precacheMap(files.filter(({ url }) => isMapFile(url)))
cleanupOutdatedCaches()
const shell = createHandlerBoundToURL('/index.html')

// The first route that matches is taken.
registerRoute(new NavigationRoute((options) => withSnapshot(shell(options)), { allowlist: [/^\/$/] }))
addRoute()
registerRoute(new NavigationRoute(shell, { denylist: WORKER_PATHS }))
