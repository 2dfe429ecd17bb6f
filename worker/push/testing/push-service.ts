import { createDecipheriv, createECDH, createPublicKey, hkdfSync, randomBytes, randomUUID, verify } from 'node:crypto'
import { createServer, type IncomingMessage, STATUS_CODES } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { HOUR } from '../../../src/lib/time/instants.ts'
import { closeServer, findFreePorts, listenOnLoopback } from '../../../tools/sandbox/loopback.ts'

const derive = (secret: Buffer, salt: Buffer, info: Buffer | string, length: number) =>
  Buffer.from(hkdfSync('sha256', secret, salt, info, length))

/** The key that signed a request's VAPID token (RFC 8292), if the token is sound and for this host. */
function signerOf({ headers }: IncomingMessage): string | undefined {
  const [, signed = '', claims = '', signature = '', key = ''] =
    /^vapid t=([\w-]+\.([\w-]+))\.([\w-]+), ?k=([\w-]+)$/.exec(headers.authorization ?? '') ?? []
  const point = Buffer.from(key, 'base64url')
  const [x, y] = [point.subarray(1, 33).toString('base64url'), point.subarray(33).toString('base64url')]
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } })
  const { aud, exp }: { aud: string; exp: number } = JSON.parse(Buffer.from(claims, 'base64url').toString())
  const sound = verify(
    'sha256',
    Buffer.from(signed),
    { key: publicKey, dsaEncoding: 'ieee-p1363' },
    Buffer.from(signature, 'base64url'),
  )
  return sound && new URL(aud).host === headers.host && exp * 1000 > Date.now() ? key : undefined
}

/** Mozilla passes a push on to Android as base64 within JSON, and it is that which must fit. */
const fitsAndroidBridge = (body: Buffer): boolean =>
  JSON.stringify({ chid: randomUUID(), con: 'aes128gcm', body: body.toString('base64url') }).length <= 4096

/** One browser's subscription, with the private half of its keys. It shares no code with the sender. */
export class TestSubscription {
  readonly #ecdh = createECDH('prime256v1')
  readonly #secret = randomBytes(16)
  readonly keys = { p256dh: this.#ecdh.generateKeys('base64url'), auth: this.#secret.toString('base64url') }
  readonly endpoint: string
  readonly serverKey: string
  /** What the push service took, decrypted. */
  readonly received: string[] = []
  /** Statuses with which to answer the next requests. */
  readonly failures: number[] = []
  requests = 0

  constructor(endpoint: string, serverKey: string) {
    this.endpoint = endpoint
    this.serverKey = serverKey
  }

  /** RFC 8291. */
  decrypt(body: Buffer): string {
    const [salt, sender, sealed] = [body.subarray(0, 16), body.subarray(21, 86), body.subarray(86)]
    const info = Buffer.concat([Buffer.from('WebPush: info\0'), this.#ecdh.getPublicKey(), sender])
    const material = derive(this.#ecdh.computeSecret(sender), this.#secret, info, 32)
    const decipher = createDecipheriv(
      'aes-128-gcm',
      derive(material, salt, 'Content-Encoding: aes128gcm\0', 16),
      derive(material, salt, 'Content-Encoding: nonce\0', 12),
    ).setAuthTag(sealed.subarray(-16))
    const padded = Buffer.concat([decipher.update(sealed.subarray(0, -16)), decipher.final()])
    return padded.subarray(0, padded.lastIndexOf(2)).toString()
  }
}

/** A push service on loopback that is as strict as the strictest real one about the token, the encoding and the size. */
export async function startPushService() {
  const port = await findFreePorts(1)
  const subscriptions = new Map<string, TestSubscription>()
  const tokens = new Map<string, { token?: string; since: number }>()
  /** Apple asks that a sender renew its token no more than hourly. */
  function isRenewedTooSoon(serverKey: string, token: string | undefined): boolean {
    const last = tokens.get(serverKey)
    if (last && Date.now() - last.since < HOUR) return last.token !== token
    tokens.set(serverKey, { token, since: Date.now() })
    return false
  }
  async function statusFor(request: IncomingMessage): Promise<number> {
    const body = await buffer(request)
    const subscription = subscriptions.get(request.url ?? '')
    if (!subscription) return 404
    subscription.requests++
    if (signerOf(request) !== subscription.serverKey) return 403
    if (request.headers['content-encoding'] !== 'aes128gcm' || !request.headers.ttl) return 400
    if (isRenewedTooSoon(subscription.serverKey, request.headers.authorization)) return 429
    if (!fitsAndroidBridge(body)) return 413
    const failure = subscription.failures.shift()
    if (!failure) subscription.received.push(subscription.decrypt(body))
    return failure ?? 201
  }
  const server = createServer((request, response) => {
    statusFor(request).then(
      (status) => response.writeHead(status).end(`${STATUS_CODES[status]} at ${request.url}`),
      () => response.writeHead(400).end(),
    )
  })
  await listenOnLoopback(port, server)
  return {
    subscribe(serverKey: string): TestSubscription {
      const path = `/${randomUUID()}`
      const subscription = new TestSubscription(`http://localhost:${port}${path}`, serverKey)
      subscriptions.set(path, subscription)
      return subscription
    },
    stop: () => closeServer(server),
  }
}
