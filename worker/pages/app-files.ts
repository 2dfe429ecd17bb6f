import type { Context } from '../context.ts'

/** Vite puts a hash of the content in the name of every file here. */
const HASHED_FOLDER = '/assets/'
/** A profile's path may end in a handle, which looks like a file name. */
const FILE_PATH = /^\/assets\/|^\/(?!p\/).*\.\w+$/

function withCaching(response: Response, policy: string): Response {
  const copy = new Response(response.body, response)
  copy.headers.set('Cache-Control', policy)
  return copy
}

/** The page that starts the app, whatever the route. `headers` may make the request conditional. */
export async function appShell(c: Context, headers?: Headers): Promise<Response> {
  return withCaching(await c.env.ASSETS.fetch(new URL('/index.html', c.req.url), { headers }), 'no-cache')
}

/** A file of the built app, or its page for any of its routes. A missing file is a 404, never that page. */
export async function serveApp(c: Context): Promise<Response> {
  if (!FILE_PATH.test(c.req.path)) return appShell(c, c.req.raw.headers)
  const file = await c.env.ASSETS.fetch(c.req.raw)
  if (file.status === 404) return c.notFound()
  return withCaching(file, c.req.path.startsWith(HASHED_FOLDER) ? 'public, max-age=31536000, immutable' : 'no-cache')
}
