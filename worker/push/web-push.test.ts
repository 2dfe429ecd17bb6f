import { expect, it, onTestFinished, vi } from 'vitest'
import { startPushService } from './testing/push-service.ts'
import { generateVapidKeys, sendPush, signVapid } from './web-push.ts'

it('logs a refusal with its status and reason, but neither the endpoint nor a subscription that has ended', async () => {
  const log = vi.spyOn(console, 'error').mockReturnValue()
  const [service, vapid] = [await startPushService(), await generateVapidKeys()]
  onTestFinished(() => {
    log.mockRestore()
    return service.stop()
  })
  const { endpoint, keys, failures } = service.subscribe(vapid.publicKey)
  const destination = { endpoint, keys, contact: 'https://muster.example' }
  const authorization = await signVapid(vapid, destination)
  const send = () => sendPush(fetch, authorization, destination, { account: 'did:plc:a', kind: 'welcome' }, 1000)
  failures.push(413, 410)

  expect([await send(), await send(), await send()]).toEqual([{ kind: 'refused' }, { kind: 'dead' }, { kind: 'sent' }])
  expect(log.mock.calls).toEqual([
    [`${new URL(endpoint).host} refused a push with status 413: Payload Too Large at /…`],
  ])
})
