import type { SealedPicture } from '../../domain/sealed/picture.ts'
import type { JsonObject } from '../../lib/json.ts'
import type { Store } from './database.ts'
import type { Opened, RecordRow } from './rows.ts'

export type LiveRow = RecordRow & { cid: string; value: JsonObject }

export const isLive = (row: RecordRow | undefined): row is LiveRow => !!row?.cid && !!row.value && !row.deleted

/** It is in its repository, whether or not this device can read it. */
export const exists = (row: RecordRow | undefined): boolean => !!row?.cid && !row.deleted

export const recordsAt = async (store: Store, uris: string[]): Promise<RecordRow[]> =>
  (await store.records.bulkGet(uris)).filter((row) => row !== undefined)

export const recordsOf = (store: Store, did: string, collections: readonly string[]): Promise<RecordRow[]> =>
  store.records
    .where('[did+collection]')
    .anyOf(collections.map((collection) => [did, collection]))
    .toArray()

export const sealedPicturesOf = ({ picture, pictures = [] }: Partial<Opened>): SealedPicture[] =>
  picture ? [picture] : pictures
