import { fromBase64, toBase64 } from '@atproto/lex-data'
import type { Key } from '../catalog/views.ts'
import { badParameter } from './errors.ts'

type TypeNames<K extends Key> = { [I in keyof K]: K[I] extends number ? 'number' : 'string' }

export interface CursorCodec<K extends Key> {
  write: (key: K) => string
  read: (cursor: string | undefined) => K | undefined
}

function decode(cursor: string): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(fromBase64(cursor, 'base64url')))
  } catch {
    return undefined
  }
}

/** Turns the keys of one order into opaque cursors and back. A cursor from another order is refused. */
export const cursorCodec = <K extends Key>(order: string, isKey: (parts: unknown[]) => boolean): CursorCodec<K> => ({
  write: (key) => toBase64(new TextEncoder().encode(JSON.stringify([order, ...key])), 'base64url'),
  read(cursor) {
    if (cursor === undefined) return undefined
    const parts = decode(cursor)
    if (Array.isArray(parts) && parts[0] === order && isKey(parts.slice(1))) return parts.slice(1) as K
    throw badParameter('cursor', 'is not one that this method gave')
  },
})

/** For keys with a fixed number of parts. */
export const tupleCursors = <K extends Key>(order: string, ...types: TypeNames<K>) =>
  cursorCodec<K>(
    order,
    (parts) =>
      parts.length === types.length &&
      parts.every((part, i) => (types[i] === 'string' ? typeof part === 'string' : Number.isFinite(part))),
  )
