import { createReadStream } from 'node:fs'
import { resolve } from 'node:path'
import { isObject, type JsonObject } from '../../src/lib/json.ts'

const nameOf = (file: string) => (file === '-' ? 'standard input' : file)

const failure = (problem: string, cause: unknown) =>
  new Error(cause instanceof Error ? `${problem}: ${cause.message}` : problem, { cause })

/** The bytes of a FILE argument; `-` is standard input. It stops reading once it has more than `enough`. */
export async function readInput(file: string, enough = Infinity): Promise<Uint8Array> {
  // `npm run` moves to the project's root, and leaves the folder it was called from in INIT_CWD.
  const stream: AsyncIterable<Uint8Array> =
    file === '-' ? process.stdin : createReadStream(resolve(process.env.INIT_CWD ?? '', file))
  const chunks: Uint8Array[] = []
  let size = 0
  try {
    for await (const chunk of stream) {
      chunks.push(chunk)
      size += chunk.length
      if (size > enough) break
    }
  } catch (cause) {
    throw failure(`Cannot read ${nameOf(file)}`, cause)
  }
  return Buffer.concat(chunks)
}

export function parseJsonInput(bytes: Uint8Array, file: string): unknown {
  // TextDecoder drops a byte order mark, which JSON.parse would refuse.
  const text = new TextDecoder().decode(bytes)
  try {
    return JSON.parse(text)
  } catch (cause) {
    throw failure(`${nameOf(file)} is not JSON`, cause)
  }
}

export const readJsonInput = async (file: string): Promise<unknown> => parseJsonInput(await readInput(file), file)

export async function readRecordInput(file: string): Promise<JsonObject> {
  const record = await readJsonInput(file)
  if (!isObject(record)) throw new Error('A record must be a JSON object')
  return record
}
