import { EMBED_PREFIX, EMBED_SIZES, embedCode } from '../../src/domain/sharing/embeds.ts'
import { ApiError, badParameter } from '../api/errors.ts'
import type { Context } from '../context.ts'
import { findSubject } from '../pages/subjects.ts'

function atMost(c: Context, name: string, size: number): number {
  const limit = c.req.query(name)
  if (limit && !/^[1-9]\d*$/.test(limit)) throw badParameter(name, 'must be a whole number of pixels')
  return Math.min(size, Number(limit || size))
}

/** Gives a site the frame for a link that was pasted into it. */
export async function serveOembed(c: Context): Promise<Response> {
  const { origin } = c.var
  const { url = '', format = 'json' } = c.req.query()
  if (format !== 'json') throw new ApiError(501, 'MethodNotImplemented', 'The only format is "json"')
  const link = URL.parse(url)
  if (!link) throw badParameter('url', 'must be the link to a page of this site')
  const path = link.pathname.replace(new RegExp(`^${EMBED_PREFIX}`), '')
  const subject = link.origin === origin ? await findSubject(c, path) : undefined
  if (!subject) throw new ApiError(404, 'NotFound', `There is nothing to embed at ${link.origin}${link.pathname}`)

  const { width, height } = EMBED_SIZES[subject.kind]
  const frame = { title: subject.name, width: atMost(c, 'maxwidth', width), height: atMost(c, 'maxheight', height) }
  const html = embedCode(origin, { ...frame, path })
  return c.json({ version: '1.0', type: 'rich', provider_name: 'Muster', provider_url: origin, ...frame, html })
}
