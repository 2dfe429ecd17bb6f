import { Secp256k1Keypair } from '@atproto/crypto'
import { Database, envToCfg, envToSecrets, OzoneService } from '@atproto/ozone'
import { closeServer, findFreePorts, listenOnLoopback } from '../loopback.ts'
import { startPostgres } from './postgres.ts'

const PASSWORD = 'moderator'

/** An identity that names a labeler at `url`, and its signing key. */
export async function registerLabeler({ pds: { context } }, url: string) {
  const key = await Secp256k1Keypair.create({ exportable: true })
  const { plcClient, plcRotationKey: signer } = context
  const did = await plcClient.createDid({
    signingKey: key.did(),
    handle: 'labeler.test',
    pds: url,
    rotationKeys: [signer.did()],
    signer,
  })
  await plcClient.updateData(did, signer, (last) => ({
    ...last,
    verificationMethods: { ...last.verificationMethods, atproto_label: key.did() },
    services: { atproto_labeler: { type: 'AtprotoLabeler', endpoint: url } },
  }))
  return { did, key }
}

/** Bluesky's moderation service, on the sandbox's network. */
export async function startOzone(sandbox) {
  const [postgres, port] = [await startPostgres(), await findFreePorts(1)]
  const url = `http://localhost:${port}`
  const { did, key } = await registerLabeler(sandbox, url)
  const environment = {
    devMode: true,
    port,
    publicUrl: url,
    serverDid: did,
    didPlcUrl: sandbox.plcUrl,
    dbPostgresUrl: postgres.url,
    // It asks an AppView only for context, and does without.
    appviewUrl: sandbox.plcUrl,
    appviewDid: did,
    adminDids: [],
    moderatorDids: [],
    triageDids: [],
    adminPassword: PASSWORD,
    signingKeyHex: Buffer.from(await key.export()).toString('hex'),
  }
  const database = new Database({ url: postgres.url })
  await database.migrateToLatestOrThrow()
  await database.close()
  const ozone = await OzoneService.create(envToCfg(environment), envToSecrets(environment))
  // Its own `start` would listen on every interface.
  const server = await listenOnLoopback(port, ozone.app)

  async function asModerator(method: string, body?) {
    const headers = { authorization: `Basic ${btoa(`admin:${PASSWORD}`)}`, 'content-type': 'application/json' }
    const init = body ? { method: 'POST', body: JSON.stringify(body) } : {}
    const response = await fetch(`${url}/xrpc/tools.ozone.moderation.${method}`, { headers, ...init })
    if (!response.ok) throw new Error(await response.text())
    return response.json()
  }
  return {
    did,
    url,
    database: ozone.ctx.db.db,
    /** `subject` has a `did`, or a `uri` and a `cid`. */
    label: ({ uri, cid, did: account }, { add = [], remove = [], ...more }) =>
      asModerator('emitEvent', {
        createdBy: did,
        subject: uri
          ? { $type: 'com.atproto.repo.strongRef', uri, cid }
          : { $type: 'com.atproto.admin.defs#repoRef', did: account },
        event: {
          $type: 'tools.ozone.moderation.defs#modEventLabel',
          createLabelVals: add,
          negateLabelVals: remove,
          ...more,
        },
      }),
    reports: async () => (await asModerator('queryEvents?types=tools.ozone.moderation.defs%23modEventReport')).events,
    async stop() {
      await closeServer(server)
      await ozone.destroy()
      await postgres.stop()
    },
  }
}
