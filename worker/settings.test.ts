import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { WORKER_MANIFEST } from '../tools/build/project.ts'
import { readSettings } from './settings.ts'

const defaults = JSON.parse(readFileSync(WORKER_MANIFEST, 'utf8')).bindings

it('defaults to the public network, with nothing of the sandbox', () => {
  expect(readSettings(defaults)).toMatchObject({
    plcUrl: 'https://plc.directory',
    allowPrivateNetwork: false,
    allowedOrigins: [],
    allowHttp: false,
    suggestedAccounts: [],
    adminDids: [],
    dailyWriteBudget: 100_000,
    keepPastFor: undefined,
    issuerKey: undefined,
    titoSecrets: [],
  })
})

it('offers only the calendar services that it has a client ID for', () => {
  expect(readSettings(defaults).calendarProviders).toEqual({})
  expect(readSettings({ ...defaults, MICROSOFT_CLIENT_ID: 'id' }).calendarProviders).toEqual({
    outlook: expect.objectContaining({ clientId: 'id', apiUrl: 'https://graph.microsoft.com/v1.0' }),
  })
})

it('has every variable in the manual', () => {
  const manual = readFileSync('docs/deploying.md', 'utf8')
  expect(Object.keys(defaults).filter((name) => !manual.includes(`| \`${name}\` `))).toEqual([])
})

it.each([
  [{ PLC_URL: 'plc.directory' }, 'PLC_URL must be a URL, not "plc.directory"'],
  [{ JETSTREAM_URLS: 'wss://a.example, b.example' }, 'JETSTREAM_URLS must be a URL, not "b.example"'],
  [{ ALLOWED_ORIGINS: 'localhost:2583' }, 'ALLOWED_ORIGINS must be a URL, not "localhost:2583"'],
  [{ RECHECK_SECONDS: 'daily' }, 'RECHECK_SECONDS must be a number, not "daily"'],
  [{ DAILY_WRITE_BUDGET: '100,000' }, 'DAILY_WRITE_BUDGET must be empty or a whole number of at least 1000, not'],
  [{ KEEP_PAST_DAYS: '0' }, 'KEEP_PAST_DAYS must be empty or a whole number of at least 1, not "0"'],
  [{ DENYLIST: 'spammer.example' }, 'DENYLIST takes DIDs and AT URIs that name a DID, not "spammer.example"'],
  [{ ADMIN_DIDS: 'me.example' }, 'ADMIN_DIDS takes DIDs, not "me.example"'],
  [{ SUGGESTED_ACCOUNTS: '[' }, 'SUGGESTED_ACCOUNTS must be a JSON array'],
])('names the fault in %j', (vars, message) => {
  expect(() => readSettings({ ...defaults, ...vars })).toThrow(message)
})
