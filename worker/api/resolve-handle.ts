import { isValidHandle } from '@atproto/syntax'
import type { Context } from '../context.ts'
import { ApiError, badParameter, upstreamFailure } from './errors.ts'

/** A browser cannot ask DNS, so the app signs in through this. */
export async function resolveHandle(c: Context): Promise<Response> {
  const handle = c.req.query('handle')?.toLowerCase() ?? ''
  if (!isValidHandle(handle)) throw badParameter('handle', 'must be a handle, such as name.example.com')
  const did = await c.var.network.resolveHandle(handle).catch((error: unknown) => {
    throw upstreamFailure(`${handle} could not be looked up`, error)
  })
  // OAuth clients recognise an unknown handle by these very words.
  if (!did) throw new ApiError(400, 'InvalidRequest', 'Unable to resolve handle')
  return c.json({ did })
}
