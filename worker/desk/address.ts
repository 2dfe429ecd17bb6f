import type { DeskAddress } from '../../src/atproto/api/desk-api.ts'
import { nameAtDesk } from '../../src/domain/admission/desk.ts'
import { shortHash, utf8 } from '../../src/domain/attest/crypto/encoding.ts'
import type { Role } from '../../src/domain/event/permissions.ts'
import { badParameter } from '../api/errors.ts'
import { knownEventParam } from '../api/params.ts'
import type { Context } from '../context.ts'
import { SEALED_PREFIX } from './entries.ts'
import type { DeskHead } from './stored-desks.ts'

/** A desk, and what it calls the caller. */
export interface Visit {
  desk: string
  name: string
  /** Only at a sealed desk. */
  sealed?: { isOwner: boolean }
}

export async function visitTo(c: Context, { eventUri, sealed }: DeskAddress, caller: string): Promise<Visit> {
  if (eventUri !== undefined && !sealed) return { desk: await knownEventParam(c, eventUri), name: caller }
  if (eventUri !== undefined || !sealed) throw badParameter('eventUri', 'or "sealed" is required, and not both')
  const { owner, secret } = sealed
  const name = await nameAtDesk(secret, caller)
  const desk = SEALED_PREFIX + (await shortHash(utf8(`${owner} ${secret}`)))
  return { desk, name, sealed: { isOwner: owner === caller } }
}

export const sealedRoleOf = ({ name, sealed }: Visit, { staff }: DeskHead): Role | undefined =>
  sealed?.isOwner ? 'owner' : staff.find((member) => member.name === name)?.role
