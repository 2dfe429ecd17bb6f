import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Plugin } from 'vite'
import { townLabels, townTable, zoneCities } from './towns.ts'
import { world } from './world.ts'

const FOLDER = fileURLToPath(new URL('../../dist/map-data', import.meta.url))

/** Cuts the bundled map and towns out of their packages, for the app to import from `map-data/`. */
export function mapData(): Plugin {
  return {
    name: 'map-data',
    config: () => ({ resolve: { alias: { 'map-data': FOLDER } } }),
    buildStart() {
      mkdirSync(FOLDER, { recursive: true })
      writeFileSync(join(FOLDER, 'world.json'), JSON.stringify(world()))
      writeFileSync(join(FOLDER, 'labels.json'), JSON.stringify(townLabels()))
      writeFileSync(join(FOLDER, 'towns.txt'), townTable())
      writeFileSync(join(FOLDER, 'zone-cities.json'), JSON.stringify(zoneCities()))
    },
  }
}
