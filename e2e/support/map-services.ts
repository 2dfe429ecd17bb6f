import { createServer } from 'node:http'
import type { BrowserContext, Page } from '@playwright/test'
import { closeServer, findFreePorts, listenOnLoopback } from '../../tools/sandbox/loopback.ts'

export const TILE_COLOUR = [200, 0, 200]

/** A vector tile with one layer, "ground", that a single square fills. */
const TILE = Buffer.from('1a2178020a0667726f756e6412121803220e0900001a804000008040ff3f000f288020', 'hex')

const VENUE = {
  geometry: { type: 'Point', coordinates: [2.3266, 48.86] },
  properties: {
    type: 'house',
    name: 'Salle des Brumes',
    housenumber: '12',
    street: 'rue des Forges',
    city: 'Paris',
    countrycode: 'FR',
  },
}

/** Stand-ins for a tile provider and Photon on loopback, which the app in `context` is told to use. */
export async function startMapServices(context: BrowserContext) {
  const port = await findFreePorts(1)
  const origin = `http://localhost:${port}`
  const services = {
    requests: [] as string[],
    /** Changing it moves the tiles to a new address, as OpenFreeMap does each week. */
    edition: 1,
    /** Tiles are not sent until this settles. */
    held: Promise.resolve() as Promise<unknown>,
    /** While this is set, tiles are refused with a 429 that asks for so many seconds. */
    busyFor: 0,
    stop: () => closeServer(server),
  }
  const documents = (): Record<string, object> => ({
    '/style': {
      version: 8,
      sources: { planet: { type: 'vector', url: `${origin}/planet` } },
      layers: [
        { id: 'paper', type: 'background', paint: { 'background-color': '#fff' } },
        {
          id: 'ground',
          type: 'fill',
          source: 'planet',
          'source-layer': 'ground',
          paint: { 'fill-color': `rgb(${TILE_COLOUR.join()})` },
        },
      ],
    },
    '/planet': {
      tiles: [`${origin}/tiles/${services.edition}/{z}/{x}/{y}.pbf`],
      maxzoom: 14,
      attribution: 'Stand-in tiles',
    },
    '/photon': { features: [VENUE] },
  })
  const server = createServer(({ url = '' }, response) => {
    services.requests.push(url)
    const document = documents()[new URL(url, origin).pathname]
    response.setHeaders(new Headers({ 'access-control-allow-origin': '*', 'cache-control': 'no-store' }))
    const wait = { 'retry-after': String(services.busyFor), 'access-control-expose-headers': 'retry-after' }
    if (document) response.end(JSON.stringify(document))
    else if (services.busyFor) response.writeHead(429, wait).end()
    else void services.held.then(() => response.end(TILE))
  })
  await listenOnLoopback(port, server)
  await context.route('**/api/config', async (route) => {
    // The sign-in page asks only for the headers, to check the clock.
    if (route.request().method() !== 'GET') return route.fallback()
    const config: object = await (await route.fetch()).json()
    const style = `${origin}/style`
    return route.fulfill({
      json: { ...config, mapStyles: { light: style, dark: style }, placeSearchUrl: `${origin}/photon` },
    })
  })
  return services
}

/** The red, green and blue of one point of the screen. */
export async function colourAt(page: Page, x: number, y: number): Promise<number[]> {
  const png = await page.screenshot({ clip: { x, y, width: 1, height: 1 } })
  return page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d')
      context?.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0)
      return [...(context?.getImageData(0, 0, 1, 1).data.slice(0, 3) ?? [])]
    },
    [...png],
  )
}
