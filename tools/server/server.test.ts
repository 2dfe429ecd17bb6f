import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { OUTSIDE_PATH } from '../../src/atproto/api/outside.ts'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { sharedSandbox } from '../../worker/testing/index-under-test.ts'
import { anEvent } from '../../worker/testing/records.ts'
import { standIn } from '../../worker/testing/stand-in.ts'
import { findFreePorts } from '../sandbox/index.ts'
import { startServer } from './server.ts'

const sandbox = sharedSandbox()

test('a server on loopback services reaches those and the origins that it is allowed, and no other', async () => {
  const event = await (await sandbox.createAccount()).put(EVENT, anEvent('Pickle swap'))
  const other = await standIn(() => new Response('BEGIN:VCALENDAR'))
  const allowed = await standIn(({ pathname }) =>
    pathname === '/away' ? Response.redirect(other.url) : new Response('BEGIN:VCALENDAR'),
  )
  const { plcUrl: plc, jetstreamUrl, relayUrl: relay, pdsUrl: handleResolver } = sandbox
  const server = await startServer({
    port: await findFreePorts(1),
    dataDir: join(sandbox.dataDir, 'serve'),
    services: { plc, jetstream: [jetstreamUrl], relay, handleResolver, allowOrigin: [allowed.url] },
  })
  onTestFinished(() => server.stop())
  await expect
    .poll(async () => (await fetch(`${server.url}/xrpc/community.calendar.getEvent?uri=${event.uri}`)).status)
    .toBe(200)

  const relayed = async (url) =>
    (await fetch(`${server.url}${OUTSIDE_PATH}/calendar`, { method: 'POST', body: JSON.stringify({ url }) })).status
  expect(await Promise.all([allowed.url, other.url, `${allowed.url}/away`].map(relayed))).toEqual([200, 400, 400])
  expect(other.requests).toEqual([])
})
