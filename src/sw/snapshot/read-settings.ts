import { objectOf } from '../../lib/json.ts'
import type { Settings } from '../../store/engine/settings.ts'

const resultOf = <T>(request: IDBRequest<T>) =>
  new Promise<T>((resolve, reject) => {
    request.addEventListener('success', () => resolve(request.result))
    request.addEventListener('error', () => reject(request.error))
  })

/** Reads the store's settings without Dexie, which a launch would have to wait for. It never makes or upgrades a store. */
export async function readSettings<Key extends keyof Settings>(keys: Key[]): Promise<Partial<Pick<Settings, Key>>> {
  const opening = indexedDB.open('muster')
  opening.addEventListener('upgradeneeded', () => opening.transaction?.abort())
  const database = await resultOf(opening).catch((error: unknown) => {
    if (!(error instanceof DOMException && error.name === 'AbortError')) throw error
  })
  if (!database) return {}
  try {
    const settings = database.transaction('settings').objectStore('settings')
    const read = async (key: Key) => [key, objectOf(await resultOf(settings.get(key))).value]
    return Object.fromEntries(await Promise.all(keys.map(read))) as Partial<Pick<Settings, Key>>
  } finally {
    database.close()
  }
}
