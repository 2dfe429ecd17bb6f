import type { Store } from '../engine/database.ts'
import type { DraftRow, PictureRow } from '../engine/rows.ts'
import { writeWithEviction } from '../quota/quota.ts'

export const findDraft = (store: Store, account: string, key: string) => store.drafts.get([account, key])

export const draftsOf = (store: Store, account: string) => store.drafts.where({ account }).toArray()

export const saveDraft = (store: Store, draft: DraftRow) =>
  writeWithEviction(store, ['drafts'], () => store.drafts.put(draft))

export const deleteDraft = (store: Store, { account, key }: DraftRow) => store.drafts.delete([account, key])

/** An empty transaction waits its turn behind the last keystroke's. */
export const draftsStored = (store: Store) => store.write(['drafts'], () => store.drafts.count())

export const savePicture = (store: Store, picture: PictureRow) =>
  writeWithEviction(store, ['pictures'], () => store.pictures.put(picture))
