import labelsUrl from 'map-data/labels.json?url'
import worldUrl from 'map-data/world.json?url'
import type { LayerSpecification, StyleSpecification } from 'maplibre-gl'
import type { Basemap } from './basemap.ts'
import { keptUrl, tileTemplate } from './protocol.ts'

export const PROVIDER_BACKGROUND = 'provider-background'

const COLOURS = {
  light: { sea: '#bcd5e3', land: '#eeeade', border: '#cfc5b4', text: '#5b5248' },
  dark: { sea: '#15222b', land: '#2a2620', border: '#494137', text: '#b8aea0' },
}

function bundledLayers(dark: boolean): LayerSpecification[] {
  const { sea, land, border, text } = COLOURS[dark ? 'dark' : 'light']
  return [
    { id: 'sea', type: 'background', paint: { 'background-color': sea } },
    { id: 'land', type: 'fill', source: 'world', paint: { 'fill-color': land } },
    { id: 'borders', type: 'line', source: 'world', paint: { 'line-color': border, 'line-width': 0.7 } },
    {
      id: 'towns',
      type: 'symbol',
      source: 'towns',
      // Ten million people earn a name on the whole globe, and fifty thousand at zoom 5.
      filter: ['>=', ['get', 'size'], ['-', 7, ['*', ['zoom'], 0.46]]],
      layout: {
        'text-field': ['get', 'name'],
        'text-font': ['system-ui'],
        'text-size': ['interpolate', ['linear'], ['get', 'size'], 4.7, 11, 7, 14],
        'text-padding': 12,
        'text-anchor': 'top',
        'text-offset': [0, 1.2],
        'symbol-sort-key': ['-', 0, ['get', 'size']],
      },
      paint: { 'text-color': text, 'text-halo-color': land, 'text-halo-width': 1.2 },
    },
  ]
}

/** The bundled world with the provider's map over it. It names no glyphs, so labels use local fonts and work offline. */
export function composeStyle(dark: boolean, credit: string, basemap?: Basemap): StyleSpecification {
  const { sources = [], layers = [], sprite } = basemap ?? {}
  const providerLayers = layers.flatMap((layer): LayerSpecification[] => {
    if (!('source' in layer))
      return layer === layers[0] ? [{ ...layer, id: PROVIDER_BACKGROUND, layout: { visibility: 'none' } }] : []
    const known = sources.some(({ name }) => name === layer.source)
    return known ? [{ ...layer, id: `provider ${layer.id}`, source: `provider ${layer.source}` }] : []
  })
  return {
    version: 8,
    ...(sprite && { sprite: keptUrl(sprite) }),
    sources: {
      world: { type: 'geojson', data: new URL(worldUrl, location.href).href, attribution: credit },
      towns: { type: 'geojson', data: new URL(labelsUrl, location.href).href },
      ...Object.fromEntries(
        sources.map((source) => {
          const { name, type, minzoom, maxzoom, attribution, tileSize } = source
          const shared = { minzoom, maxzoom, attribution, tiles: [tileTemplate(source)] }
          return [`provider ${name}`, type === 'raster' ? { type, tileSize, ...shared } : { type, ...shared }]
        }),
      ),
    },
    layers: [...bundledLayers(dark), ...providerLayers],
  }
}
