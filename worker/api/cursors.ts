import { toBase64 } from '@atproto/lex-data'
import { parseJson, readBase64, utf8 } from '../../src/domain/attest/crypto/encoding.ts'
import type { Key } from '../catalog/views.ts'
import { badParameter } from './errors.ts'

type TypeNames<K extends Key> = { [I in keyof K]: K[I] extends number ? 'number' : 'string' }

export interface CursorCodec<K extends Key> {
  write: (key: K) => string
  /** `name` is that of the parameter, for the error. */
  read: (cursor: string | undefined, name?: string) => K | undefined
}

/** Turns the keys of one order into opaque cursors and back. A cursor from another order is refused. */
export const cursorCodec = <K extends Key>(order: string, isKey: (parts: unknown[]) => boolean): CursorCodec<K> => ({
  write: (key) => toBase64(utf8(JSON.stringify([order, ...key])), 'base64url'),
  read(cursor, name = 'cursor') {
    if (cursor === undefined) return undefined
    const parts = parseJson(new TextDecoder().decode(readBase64(cursor, 'base64url')))
    if (Array.isArray(parts) && parts[0] === order && isKey(parts.slice(1))) return parts.slice(1) as K
    throw badParameter(name, 'is not one that this method gave')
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
