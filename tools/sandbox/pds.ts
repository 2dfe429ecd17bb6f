import { randomBytes } from 'node:crypto'
import { existsSync } from 'node:fs'
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { join } from 'node:path'
import { type AppContext, envToCfg, envToSecrets, PDS, type ServerEnvironment } from '@atproto/pds'
import { isValidDid, isValidHandle } from '@atproto/syntax'
import { serveAppView } from './app-view.ts'
import { type CalendarStandIns, serveCalendars } from './calendars/index.ts'
import { closeServer, listenOnLoopback } from './loopback.ts'
import { captureMail, MAILBOX_PATH, showMail } from './mailbox.ts'
import { type Outages, withOutages } from './outage.ts'
import type { Plc } from './plc.ts'
import { REPORTS_PATH, type ReportService } from './reports.ts'
import { stripePages } from './stripe/pages.ts'
import { STRIPE_PATH, StripeStandIn } from './stripe/stand-in.ts'

const TEN_YEARS_MS = 10 * 365 * 24 * 60 * 60 * 1000

export interface Pds {
  url: string
  /** The server's internals, for what no endpoint offers: takedowns, emailed codes, revoked tokens. */
  context: AppContext
  outages: Outages
  /** Stand-ins for Google Calendar and Outlook, which share its port. */
  calendars: CalendarStandIns
  /** It shares the PDS's port. */
  stripe: StripeStandIn
  stop(): Promise<void>
}

interface PdsOptions {
  port: number
  dataDir: string
  plc: Plc
  moderators: ReportService
}

/** Runs the reference PDS, open to sign-ups under `.test` and cut off from every outside service. */
export async function startPds({ port, dataDir, plc, moderators }: PdsOptions): Promise<Pds> {
  await mkdir(dataDir, { recursive: true })
  const environment: ServerEnvironment = {
    ...(await loadSecrets(join(dataDir, 'secrets.json'))),
    port,
    hostname: 'localhost',
    serviceName: 'Muster sandbox',
    devMode: true,
    inviteRequired: false,
    serviceHandleDomains: ['.test'],
    didPlcUrl: plc.url,
    crawlers: [],
    reportServiceUrl: moderators.url,
    reportServiceDid: moderators.did,
    dataDirectory: dataDir,
    blobstoreDiskLocation: join(dataDir, 'blobs'),
    blobstoreDiskTmpLocation: join(dataDir, 'uploads'),
    // A new bridge reads the firehose from its first event, however old.
    repoBackfillLimitMs: TEN_YEARS_MS,
  }
  const { app, ctx: context } = await PDS.create(envToCfg(environment), envToSecrets(environment))
  resolveHandlesLocally(context)
  app.get(MAILBOX_PATH, showMail(captureMail(context)))
  app.get(REPORTS_PATH, (_, response) => response.json(moderators.reports))
  serveAppView(app, context)
  const calendars = serveCalendars(app)
  const stripe = new StripeStandIn(context.cfg.service.publicUrl, join(dataDir, 'stripe.json'))
  app.use(STRIPE_PATH, stripePages(stripe))
  keepFirehosePrompt(context)

  try {
    await context.sequencer.start()
    await followPortChange(context, plc)
    // `PDS.start` would listen on every interface.
    const server = await listenOnLoopback(port, app)
    server.prependListener('request', sendPlainCookies)
    const stop = async () => {
      await closeServer(server)
      await context.destroy()
    }
    return { url: context.cfg.service.publicUrl, context, outages: withOutages(server), calendars, stripe, stop }
  } catch (error) {
    await context.destroy()
    throw error
  }
}

/** Made once and kept: the rotation key controls the accounts' DIDs, and the others keep sign-ins valid. */
async function loadSecrets(path: string): Promise<ServerEnvironment> {
  if (!existsSync(path)) {
    const names = ['jwtSecret', 'dpopSecret', 'adminPassword', 'plcRotationKeyK256PrivateKeyHex']
    const secrets = Object.fromEntries(names.map((name) => [name, randomBytes(32).toString('hex')]))
    await writeFile(`${path}.new`, JSON.stringify(secrets), { mode: 0o600 })
    await rename(`${path}.new`, path)
  }
  return JSON.parse(await readFile(path, 'utf8'))
}

const notSecure = (cookie: unknown) => String(cookie).replace(/;\s*Secure\b/i, '')

/** The PDS marks its cookies Secure, and Safari drops those on http://localhost, so nobody could sign in with it. */
function sendPlainCookies(_: IncomingMessage, response: ServerResponse): void {
  const setHeader = response.setHeader.bind(response)
  response.setHeader = (name, value) =>
    setHeader(name, name.toLowerCase() === 'set-cookie' ? [value].flat().map(notSecure) : value)
}

/** The stock resolver asks DNS. */
function resolveHandlesLocally({ idResolver, accountManager }: AppContext): void {
  idResolver.handle.resolve = async (handle) =>
    isValidHandle(handle) ? (await accountManager.getAccount(handle))?.did : undefined
}

/** An idle sequencer polls every 2^tries ms, up to a second. A busy network never idles, so hold it at 64 ms. */
function keepFirehosePrompt({ sequencer }: AppContext): void {
  Object.defineProperty(sequencer, 'triesWithNoResults', { get: () => 6, set: () => {} })
}

/** DID documents name the PDS by its port, so data made on another port would point at nothing. */
async function followPortChange(context: AppContext, plc: Plc): Promise<void> {
  const { accountManager, plcClient, plcRotationKey, sequencer } = context
  const { publicUrl } = context.cfg.service
  for (const did of plc.dids().filter((candidate) => isValidDid(candidate))) {
    if (!(await accountManager.getAccount(did, { includeDeactivated: true, includeTakenDown: true }))) continue
    const { services } = await plcClient.getDocumentData(did)
    if (services.atproto_pds?.endpoint === publicUrl) continue
    await plcClient.updatePds(did, plcRotationKey, publicUrl)
    await context.idResolver.did.resolve(did, true)
    await sequencer.sequenceIdentity(did)
  }
}
