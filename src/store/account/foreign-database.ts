import { Dexie } from 'dexie'

/** Works on the IndexedDB database of one of the app's libraries, if it has made one. */
export async function inDatabase(name: string, work: (database: Dexie) => Promise<unknown>): Promise<void> {
  if (!(await Dexie.exists(name))) return
  const database = await new Dexie(name).open()
  await work(database).finally(() => database.close())
}
