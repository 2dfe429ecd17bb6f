import { createHash } from 'node:crypto'

/** A number from 0 up to 1 that depends only on `key`, so that every sandbox gets the same data. */
export const roll = (key: string): number => createHash('sha256').update(key).digest().readUInt32BE() / 2 ** 32

export function pick<Option>(options: readonly [Option, ...Option[]], key: string): Option {
  return options[Math.floor(roll(key) * options.length)] ?? options[0]
}
