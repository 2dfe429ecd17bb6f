/** The names in Cache Storage, besides the app's own files. */
export const PICTURE_CACHE = 'muster-pictures'
export const TILE_CACHE = 'muster-tiles'
export const MAP_STYLE_CACHE = 'muster-map-styles'
export const MAP_FILES_CACHE = 'muster-map-files'
export const SHARED_FILE_CACHE = 'muster-shared'
/** Its one entry. */
export const SHARED_FILE = '/shared/file'
export const AREA_CACHES = 'muster-area-'
export const areaCache = (id: string): string => AREA_CACHES + id
