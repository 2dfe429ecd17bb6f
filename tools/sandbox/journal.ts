import { appendFileSync, existsSync, mkdirSync, readFileSync, truncateSync } from 'node:fs'
import { dirname } from 'node:path'

/** An append-only file holding one JSON value per line. */
export class Journal<Entry> {
  readonly #path: string

  constructor(path: string) {
    this.#path = path
    mkdirSync(dirname(path), { recursive: true })
  }

  /** Reads every entry, dropping a last line that a crash left half written. */
  recover(): Entry[] {
    if (!existsSync(this.#path)) return []
    const bytes = readFileSync(this.#path)
    const completeLength = bytes.lastIndexOf('\n') + 1
    if (completeLength < bytes.length) truncateSync(this.#path, completeLength)
    const lines = bytes.toString('utf8', 0, completeLength).split('\n').slice(0, -1)
    return lines.map((line, index): Entry => {
      try {
        return JSON.parse(line)
      } catch (cause) {
        throw new Error(`${this.#path} is damaged at line ${index + 1}. Delete the sandbox's data to start afresh.`, {
          cause,
        })
      }
    })
  }

  append(entry: Entry): void {
    appendFileSync(this.#path, `${JSON.stringify(entry)}\n`)
  }
}
