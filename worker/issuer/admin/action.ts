import type { AdminAction, AdminInput, AdminOutputs } from '../../../src/atproto/api/issuer-admin.ts'
import { ApiError } from '../../api/errors.ts'
import type { Issuer } from '../issuer.ts'

export type Action<Name extends AdminAction> = (issuer: Issuer, input: AdminInput<Name>) => Promise<AdminOutputs[Name]>

/** Not `NotFound`, which tells a caller that they are no admin. */
export const noSuch = (what: string, id: number): ApiError =>
  new ApiError(404, 'NoSuchItem', `There is no ${what} ${id}`)
