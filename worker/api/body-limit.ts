import { bodyLimit } from 'hono/body-limit'
import { ApiError } from './errors.ts'

export const limitBody = (maxSize: number) =>
  bodyLimit({
    maxSize,
    onError: () => {
      throw new ApiError(413, 'PayloadTooLarge', `The body is over ${maxSize} bytes`)
    },
  })
