import { randomUUID } from 'node:crypto'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'
import { closeServer, findFreePorts, listenOnLoopback } from '../../sandbox/loopback.ts'

const ACCOUNT = '0'.repeat(32)
const NO_SUBDOMAIN = { enabled: false, previews_enabled: false }

const ok = (result) => [200, { success: true, errors: [], messages: [], result }]
const refusal = (status, code, message) => [status, { success: false, errors: [{ code, message }], messages: [] }]

/**
 * As much of Cloudflare's API as wrangler needs to manage D1 and upload a Worker. Like the real one, it lets a bound
 * database be deleted, and goes on listing the Worker's binding to it.
 */
export async function cloudflareStandIn(names: string[], bound: Record<string, string>) {
  const databases = names.map((name) => ({ name, uuid: randomUUID() }))
  const find = (key) => databases.find(({ name, uuid }) => key === name || key === uuid)
  let bindings = Object.entries(bound).map(([name, database]) => ({
    type: 'd1',
    name,
    id: find(database)?.uuid ?? randomUUID(),
  }))
  const changes = []

  function answerD1(method, key, body, page) {
    if (!key && method === 'GET') return ok(page > 1 ? [] : databases)
    if (!key) {
      databases.push({ ...JSON.parse(body), uuid: randomUUID() })
      changes.push('create')
      return ok(databases.at(-1))
    }
    const database = find(key)
    if (!database) return refusal(404, 7404, `The database ${key} could not be found`)
    if (method === 'DELETE') changes.push(`delete ${databases.splice(databases.indexOf(database), 1)[0].name}`)
    return ok(database)
  }

  async function upload(body, headers) {
    const form = await new Response(body, { headers: { 'content-type': headers['content-type'] } }).formData()
    bindings = JSON.parse(form.get('metadata')).bindings.map((binding) =>
      binding.type === 'inherit'
        ? bindings.find(({ name }) => name === binding.name)
        : { id: binding.database_id, ...binding },
    )
    changes.push('deploy')
    return ok({ id: 'muster', etag: 'etag', deployment_id: randomUUID(), startup_time_ms: 1 })
  }

  async function answer(request) {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost')
    const path = pathname.replace(`/accounts/${ACCOUNT}`, '')
    const body = await buffer(request)
    const d1 = /^\/d1\/database\/?(.*)$/.exec(path)
    if (d1) return answerD1(request.method, d1[1], body, Number(searchParams.get('page')))
    if (path.endsWith('/settings')) return ok({ bindings })
    if (request.method === 'PUT' && /^\/workers\/scripts\/[^/]+$/.test(path)) return upload(body, request.headers)
    if (path.startsWith('/workers/services/')) return refusal(404, 10090, 'No such service')
    if (path.startsWith('/workers/workers/')) return ok({ subdomain: NO_SUBDOMAIN })
    if (path.endsWith('/subdomain')) return ok(NO_SUBDOMAIN)
    if (path.endsWith('/deployments')) return ok({ deployments: [] })
    if (path.endsWith('/secrets')) return ok([])
    return refusal(400, 7003, `The stand-in has no ${request.method} ${path}`)
  }

  const port = await findFreePorts(1)
  const origin = `http://127.0.0.1:${port}`
  const server = createServer((request, response) => {
    void answer(request).then(([status, body]) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body)),
    )
  })
  await listenOnLoopback(port, server)
  onTestFinished(() => closeServer(server))

  return {
    changes,
    databases,
    /** The name of the database behind each binding of the deployed Worker. */
    bound: () => Object.fromEntries(bindings.map(({ name, id }) => [name, find(id)?.name])),
    /** Points wrangler here. As its proxy, this also refuses whatever it would send anywhere else. */
    env: {
      CLOUDFLARE_API_BASE_URL: origin,
      CLOUDFLARE_API_TOKEN: 'stand-in',
      CLOUDFLARE_ACCOUNT_ID: ACCOUNT,
      ...Object.fromEntries(['https_proxy', 'HTTPS_PROXY', 'http_proxy', 'HTTP_PROXY'].map((name) => [name, origin])),
      no_proxy: '127.0.0.1',
      NO_PROXY: '127.0.0.1',
    },
  }
}
