import { readFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { isObject, type JsonObject } from '../../src/core/json.ts'

/** Parses a FILE argument as JSON. `-` is standard input. */
export async function readJsonInput(file: string): Promise<unknown> {
  // `npm run` moves to the project's root, and leaves the folder it was called from in INIT_CWD.
  const read = () => (file === '-' ? buffer(process.stdin) : readFile(resolve(process.env.INIT_CWD ?? '', file)))
  try {
    // TextDecoder drops a byte order mark, which JSON.parse would refuse.
    return JSON.parse(new TextDecoder().decode(await read()))
  } catch (cause) {
    const source = file === '-' ? 'standard input' : file
    const problem = cause instanceof SyntaxError ? `${source} is not JSON` : `Cannot read ${source}`
    throw new Error(cause instanceof Error ? `${problem}: ${cause.message}` : problem, { cause })
  }
}

export async function readRecordInput(file: string): Promise<JsonObject> {
  const record = await readJsonInput(file)
  if (!isObject(record)) throw new Error('A record must be a JSON object')
  return record
}
