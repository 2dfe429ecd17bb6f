import { bodyLimit } from 'hono/body-limit'
import type { Context } from '../context.ts'
import { ApiError } from './errors.ts'

export const limitBody = (maxSize: number) =>
  bodyLimit({
    maxSize,
    onError: () => {
      throw new ApiError(413, 'PayloadTooLarge', `The body is over ${maxSize} bytes`)
    },
  })

/** The same, for a handler that must first find out who is calling. */
export async function assertBodyWithin(c: Context, maxSize: number): Promise<void> {
  await limitBody(maxSize)(c, async () => {})
}
