import { toBase64 } from '@atproto/lex-data'
import type { l } from '@atproto/lex-schema'
import type { InputSchema, Method, Output } from '../../src/atproto/api/lexicon-client.ts'
import type { Context } from '../context.ts'
import { JsonText } from '../json-text.ts'
import { bodyOf, paramsOf } from './params.ts'

/** An XRPC method as the Worker serves it. Its lexicon gives its path and its verb. */
export interface ServedMethod {
  lexicon: Method
  handler: (c: Context) => Promise<Response>
}

/** What a method takes, checked against its lexicon and with its defaults filled in. */
type Checked<M extends Method> = l.InferOutput<InputSchema<M>>

type Answer<M extends Method> = Output<M> | JsonText<Output<M>>

const inputOf = async (c: Context, lexicon: Method): Promise<unknown> =>
  lexicon.type === 'procedure' && lexicon.input.schema ? bodyOf(c, lexicon.input.schema) : paramsOf(c, lexicon)

/** With its ETag, which the middleware could work out only by copying the response and reading it back. */
async function taggedJson(c: Context, output: unknown): Promise<Response> {
  const body = new TextEncoder().encode(output instanceof JsonText ? output.text : JSON.stringify(output))
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-1', body))
  return c.body(body, 200, { 'Content-Type': 'application/json', ETag: `W/"${toBase64(digest)}"` })
}

/** `identify` runs first, so that a caller who is refused learns nothing about their input. */
export const signedInMethod = <M extends Method, Caller>(
  lexicon: M,
  identify: (c: Context, method: string) => Promise<Caller>,
  answer: (c: Context, input: Checked<M>, caller: Caller) => Promise<Answer<M>>,
): ServedMethod => ({
  lexicon,
  async handler(c) {
    const caller = await identify(c, lexicon.nsid)
    const output: unknown = await answer(c, (await inputOf(c, lexicon)) as Checked<M>, caller)
    return taggedJson(c, output)
  },
})

export const openMethod = <M extends Method>(
  lexicon: M,
  answer: (c: Context, input: Checked<M>) => Promise<Answer<M>>,
): ServedMethod => signedInMethod(lexicon, async () => undefined, answer)
