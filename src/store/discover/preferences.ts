import type { Town } from '../../domain/discover/town.ts'
import type { Store } from '../engine/database.ts'

export async function discoverPreferences(store: Store) {
  const [town, prefersMap = false] = await Promise.all([store.setting('town'), store.setting('prefersMap')])
  return { town, prefersMap }
}

/** Null is everywhere. The map then opens there, and not where it was left. */
export const chooseTown = (store: Store, town: Town | null): Promise<void> =>
  store.write(['settings'], async () => {
    await store.setSetting('town', town)
    await store.settings.delete('mapView')
  })
