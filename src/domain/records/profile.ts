import { compact, objectOf, textOf } from '../../lib/json.ts'
import { blobCid, picturePath } from './pictures.ts'

export interface Person {
  did: string
  handle?: string
  displayName?: string
  /** The address of their picture. */
  avatar?: string
}

export interface Profile extends Person {
  description?: string
}

/** Reads an `app.bsky.actor.profile` record, which may be missing. */
export function readProfile(did: string, handle: string | undefined, record: unknown): Profile {
  const { displayName, description, avatar } = objectOf(record)
  const avatarCid = blobCid(avatar)
  return compact({
    did,
    handle,
    displayName: textOf(displayName, 128),
    description: textOf(description, 2560),
    avatar: avatarCid && picturePath(did, avatarCid),
  })
}
