/** The built files of the map and the towns. They are half of the app, and every screen opens without them. */
export const isMapFile = (path: string): boolean => /(^|\/)assets\/(MapCanvas|maplibre|world|labels|towns)-/.test(path)

/** What a page sends the service worker to have them stored. */
export const PRECACHE_MAP = 'PRECACHE_MAP'
