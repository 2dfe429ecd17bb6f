// Calls that are typed and checked by their lexicons. The schemas are large, so nothing on the launch path imports this.
import { l } from '@atproto/lex-schema'
import { isObject, type JsonObject } from '../../lib/json.ts'
import { type Params, procedure, query, type Service } from '../xrpc.ts'

export type Method = l.Query | l.Procedure

/** A generated type as it is in JSON: a DID, URI or date is any string, and a record inside it is any object. */
export type Plain<T> = T extends string
  ? Record<never, never> extends Record<T, true>
    ? string
    : T
  : T extends readonly (infer Item)[]
    ? Plain<Item>[]
    : T extends object
      ? string extends keyof T
        ? JsonObject
        : { [Key in keyof T as Exclude<Key, '$type'>]: Plain<T[Key]> }
      : T

/** The schema of what a method takes: a procedure's body, or a query's parameters. */
export type InputSchema<M extends Method> = M extends l.Procedure ? NonNullable<M['input']['schema']> : M['parameters']
export type Input<M extends Method> = Plain<l.InferInput<InputSchema<M>>>
export type Output<M extends Method> = Plain<l.InferMethodOutputBody<M>>

/** The server said yes, but not in the shape that the method promises. */
export class InvalidReplyError extends Error {
  override readonly name = 'InvalidReplyError'

  constructor(method: string, cause: Error) {
    super(`The reply to ${method} is not valid: ${cause.message}`, { cause })
  }
}

const anyObject = l.custom(isObject, 'Expected an object')

/**
 * The schema of `Plain`. Records, and the identifiers beside them, are copied from other people's repositories and may
 * break Lexicon's rules, with a fraction for instance. Their readers judge them one by one, so that none fails a page.
 */
function plain(schema: l.Validator): l.Validator {
  if (schema instanceof l.LexMapSchema) return anyObject
  if (schema instanceof l.StringSchema) return l.string()
  if (schema instanceof l.RefSchema) return plain(schema.validator as l.Validator)
  if (schema instanceof l.TypedObjectSchema) return plain(schema.schema as l.Validator)
  if (schema instanceof l.OptionalSchema) return l.optional(plain(schema.validator as l.Validator))
  if (schema instanceof l.ArraySchema) return l.array(plain(schema.validator as l.Validator))
  if (!(schema instanceof l.ObjectSchema)) return schema
  return l.object(Object.fromEntries([...schema.validatorsMap].map(([key, field]) => [key, plain(field)])))
}

/** Throws unless `reply` fits `schema`. It is never converted, so what is stored from it stays JSON. */
export function checkReply(method: string, schema: l.Validator, reply: unknown): void {
  const result = l.ValidationContext.validate(reply, plain(schema))
  if (!result.success) throw new InvalidReplyError(method, result.reason)
}

/** A refusal is an `XrpcError`. The input is the server's to check, so a bad one is refused in its words. */
export async function call<M extends Method>(service: Service, method: M, input: Input<M>): Promise<Output<M>> {
  const send = method.type === 'query' ? query : procedure
  const reply = await send(service, method.nsid, input as Params)
  if (method.output.schema) checkReply(method.nsid, method.output.schema, reply)
  return reply as Output<M>
}
