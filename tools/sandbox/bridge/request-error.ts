/** A request that the bridge refuses, in the shape of an XRPC error. */
export class RequestError extends Error {
  override name = 'RequestError'
  readonly error: string
  readonly status: number

  constructor(message: string, error = 'InvalidRequest', status = 400) {
    super(message)
    this.error = error
    this.status = status
  }

  toJSON(): { error: string; message: string } {
    return { error: this.error, message: this.message }
  }
}

/** Reads a parameter that must be a whole number, zero or more, when present. */
export function readWholeNumber(params: URLSearchParams, name: string): number | undefined {
  const text = params.get(name)
  if (!text) return undefined
  if (!/^\d+$/.test(text)) throw new RequestError(`${name} must be a whole number, not "${text}"`)
  return Number(text)
}
