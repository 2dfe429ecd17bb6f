// Wrangler runs this before it bundles the Worker.
import { mkdir, rename, writeFile } from 'node:fs/promises'
import { gazetteerTable } from './table.ts'

const folder = new URL('../../dist/gazetteer/', import.meta.url)
const draft = new URL(`towns.${process.pid}`, folder)

await mkdir(folder, { recursive: true })
// Another build may be reading the file.
await writeFile(draft, gazetteerTable())
await rename(draft, new URL('towns.txt', folder))
