// An IndexedDB database as JSON, schema and all. It is written back through the browser's own API and not through the
// store, so that the store meets it as it would meet an old release's.
const done = (request) =>
  new Promise((resolve, reject) => {
    request.addEventListener('success', () => resolve(request.result))
    request.addEventListener('error', () => reject(request.error))
  })

function encode(_key, value) {
  if (value instanceof ArrayBuffer) return { $buffer: Buffer.from(value).toString('base64') }
  return value instanceof Uint8Array ? { $uint8: Buffer.from(value).toString('base64') } : value
}

function decode(_key, value) {
  const written = value?.$buffer ?? value?.$uint8
  if (written === undefined) return value
  const bytes = new Uint8Array(Buffer.from(written, 'base64'))
  return value.$buffer ? bytes.buffer : bytes
}

export async function dumpDatabase(name) {
  const database = await done(indexedDB.open(name))
  const stores = []
  for (const table of database.objectStoreNames) {
    const store = database.transaction(table).objectStore(table)
    const indexes = [...store.indexNames].map((index) => store.index(index)).map((index) => [index.name, index.keyPath])
    const { keyPath, autoIncrement } = store
    stores.push({ name: table, keyPath, autoIncrement, indexes, rows: await done(store.getAll()) })
  }
  database.close()
  return JSON.stringify({ version: database.version, stores }, encode)
}

export async function loadDatabase(name, text) {
  const { version, stores } = JSON.parse(text, decode)
  const opening = indexedDB.open(name, version)
  opening.addEventListener('upgradeneeded', () => {
    for (const { name: table, keyPath, autoIncrement, indexes, rows } of stores) {
      const store = opening.result.createObjectStore(table, { keyPath, autoIncrement })
      for (const [index, path] of indexes) store.createIndex(index, path)
      for (const row of rows) store.add(row)
    }
  })
  ;(await done(opening)).close()
  return stores
}
