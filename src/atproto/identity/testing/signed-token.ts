import { randomUUID } from 'node:crypto'

const encode = (part: object): string => Buffer.from(JSON.stringify(part)).toString('base64url')

/** A service-auth JWT that is good for a minute, unless `claims` or `header` say otherwise. */
export async function signedToken(key, claims: object, header = {}): Promise<string> {
  const iat = Math.floor(Date.now() / 1000)
  const parts = [
    { typ: 'JWT', alg: key.jwtAlg, ...header },
    { iat, exp: iat + 60, jti: randomUUID(), ...claims },
  ]
  const message = parts.map(encode).join('.')
  return `${message}.${Buffer.from(await key.sign(Buffer.from(message))).toString('base64url')}`
}
