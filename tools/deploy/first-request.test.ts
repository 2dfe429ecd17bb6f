import { describe, expect, it } from 'vitest'
import { standIn } from '../../worker/testing/stand-in.ts'
import { deployedOrigin, startIndex } from './first-request.ts'

const report = (targets) => `{"type":"wrangler-session"}\n${JSON.stringify({ type: 'deploy', targets })}\n`

describe('deployedOrigin', () => {
  it.each([
    [['https://muster.acme.workers.dev', 'schedule: */5 * * * *'], 'https://muster.acme.workers.dev'],
    [['schedule: */5 * * * *', 'events.example.org (custom domain)'], 'https://events.example.org'],
    [['*.example.org/*', 'schedule: */5 * * * *'], undefined],
  ])('reads %j', (targets, origin) => {
    expect(deployedOrigin(report(targets))).toBe(origin)
  })
})

describe('startIndex', () => {
  it('waits for a new address, and counts a backfill in progress as started', async () => {
    const worker = await standIn(() =>
      worker.requests.length < 3
        ? new Response('Not here yet', { status: 404 })
        : Response.json({ ready: false }, { status: 503 }),
    )
    expect(await startIndex(worker.url, 0)).toBe(true)
    expect(worker.requests).toHaveLength(3)
  })

  it('passes on what a misconfigured Worker says', async () => {
    const worker = await standIn(() => Response.json({ message: 'PLC_URL must be a URL' }, { status: 500 }))
    await expect(startIndex(worker.url, 0)).rejects.toThrow('The Worker is deployed, but says: PLC_URL must be a URL')
  })
})
