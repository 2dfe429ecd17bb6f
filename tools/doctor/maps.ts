// The services that only browsers use, asked as a browser would.
import type { NetworkConfig } from '../../src/atproto/api/network-config.ts'
import { searchPlaces } from '../../src/atproto/photon.ts'
import { arrayOf, type JsonObject, objectOf, objectsOf, textOf } from '../../src/lib/json.ts'
import { examine, type Finding, off, ok, type Verdict, warning } from './finding.ts'
import { namingRefusals, type Probe, shown } from './probe.ts'

const KNOWN_PLACE = 'Paris'

/** The tile at a source's lowest zoom that has the middle of its bounds. */
function sampleTile(template: string, { minzoom, bounds }: JsonObject): string {
  const z = Number(minzoom ?? 0)
  const [west = 0, south = 0, east = 0, north = 0] = arrayOf(bounds).map(Number)
  const latitude = ((south + north) / 2) * (Math.PI / 180)
  const x = Math.floor((((west + east) / 2 + 180) / 360) * 2 ** z)
  const y = Math.floor(((1 - Math.asinh(Math.tan(latitude)) / Math.PI) / 2) * 2 ** z)
  return template.replace('{z}', String(z)).replace('{x}', String(x)).replace('{y}', String(y))
}

/** `URL` would escape a template's braces. */
const beside = (base: string, address: string): string =>
  new URL(address, base).href.replaceAll('%7B', '{').replaceAll('%7D', '}')

async function tileOf(probe: Probe, styleUrl: string, source: JsonObject): Promise<string> {
  const indexUrl = textOf(source.url) && beside(styleUrl, String(source.url))
  if (indexUrl && !/^https?:/.test(indexUrl)) throw new Error(`The app cannot read the source ${shown(indexUrl)}`)
  const index = indexUrl ? { ...(await probe.json(indexUrl, {}, probe.fetchAsPage)), ...source } : source
  const template = textOf(arrayOf(index.tiles)[0])
  if (!template) throw new Error(`${shown(indexUrl || styleUrl)} has a source with no tiles`)
  return sampleTile(beside(indexUrl || styleUrl, template), index)
}

/** One range of one font, and the icons' index, where the style has them. */
function labelFiles(styleUrl: string, { glyphs, sprite, layers }: JsonObject): string[] {
  const fonts = objectsOf(layers)
    .map(({ layout }) => arrayOf(objectOf(layout)['text-font']))
    .find((stack) => stack.length && stack.every((font) => typeof font === 'string'))
  const range = textOf(glyphs)
    ?.replace('{fontstack}', fonts?.join(',') ?? '')
    .replace('{range}', '0-255')
  const icons = textOf(sprite)?.replace(/(\?.*)?$/, '.json$1')
  return [fonts && range, icons].flatMap((file) => (file ? beside(styleUrl, file) : []))
}

async function checkStyle(probe: Probe, styleUrl: string, setting: string): Promise<Verdict> {
  const style = await probe.json(styleUrl, {}, probe.fetchAsPage)
  const sources = objectsOf(Object.values(objectOf(style.sources))).filter(
    ({ type }) => type === 'vector' || type === 'raster',
  )
  if (!sources.length) throw new Error(`${shown(styleUrl)} is not a style with a vector or raster source`)
  const tiles = await Promise.all(sources.map((source) => tileOf(probe, styleUrl, source)))
  if (tiles.some((tile) => /(^|\.)tile\.openstreetmap\.org$/.test(new URL(tile).hostname))) {
    return warning('tile.openstreetmap.org forbids the offline areas that the app saves', { setting })
  }
  // One at a time, as a provider limits how many it takes at once.
  for (const file of [...tiles, ...labelFiles(styleUrl, style)]) await namingRefusals(probe.fetchAsPage)(file)
  return ok(`${shown(styleUrl)} and its tiles are served`)
}

export async function checkMaps(probe: Probe, { mapStyles }: NetworkConfig): Promise<Finding[]> {
  if (!mapStyles) return [{ check: 'Map', ...off('The map is the bundled outline', 'MAP_STYLE_URL') }]
  const advice = 'Name a MapLibre style whose files any site may read, or leave it empty.'
  const check = (name: string, setting: string, url: string) =>
    examine(name, { setting, advice }, () => checkStyle(probe, url, setting))
  const light = await check('Map', 'MAP_STYLE_URL', mapStyles.light)
  return mapStyles.dark === mapStyles.light
    ? [light]
    : [light, await check('Dark map', 'DARK_MAP_STYLE_URL', mapStyles.dark)]
}

export function checkPlaceSearch(probe: Probe, { placeSearchUrl }: NetworkConfig): Promise<Finding> {
  const remedy = { setting: 'PLACE_SEARCH_URL', advice: 'Name the /api of a Photon server, or leave it empty.' }
  return examine('Place search', remedy, async () => {
    if (!placeSearchUrl) return off('Only the bundled towns are offered', remedy.setting)
    if (new URL(placeSearchUrl).hostname === 'nominatim.openstreetmap.org') {
      throw new Error('Nominatim forbids searching as people type')
    }
    const places = await searchPlaces(namingRefusals(probe.fetchAsPage), placeSearchUrl, {
      q: KNOWN_PLACE,
      limit: 1,
    }).catch((cause: unknown) => {
      throw cause instanceof SyntaxError
        ? new Error(`${shown(placeSearchUrl)} did not answer in JSON`, { cause })
        : cause
    })
    return places.length
      ? ok(`${shown(placeSearchUrl)} finds places`)
      : warning(`${shown(placeSearchUrl)} answers, but did not find ${KNOWN_PLACE}`, remedy)
  })
}
