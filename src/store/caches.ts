/** The names in Cache Storage, besides the app's own files. */
export const PICTURE_CACHE = 'muster-pictures'
export const TILE_CACHE = 'muster-tiles'
export const MAP_STYLE_CACHE = 'muster-map-styles'
export const areaCache = (id: string): string => `muster-area-${id}`
