import townsUrl from 'map-data/towns.txt?url'
import { Towns } from '../../domain/place/towns.ts'

let loading: Promise<Towns> | undefined

/** The service worker has the file, so this works offline. */
export function bundledTowns(): Promise<Towns> {
  loading ??= fetch(townsUrl)
    .then((response) => response.text())
    .then((table) => new Towns(table))
  // The caller hears of the failure, and the next one tries again.
  loading.catch(() => (loading = undefined))
  return loading
}
