import { registerRoute } from 'workbox-routing'
import { SHARED_FILE, SHARED_FILE_CACHE } from '../store/quota/caches.ts'

/** What the phone's share sheet sends: a calendar file for the import page, or text that may hold an event's link. */
async function receive({ request }: { request: Request }): Promise<Response> {
  const form = await request.formData()
  const file = form.get('calendar')
  if (file instanceof Blob && file.size) {
    await (await caches.open(SHARED_FILE_CACHE)).put(SHARED_FILE, new Response(file))
    return Response.redirect('/import', 303)
  }
  const words = ['url', 'text'].flatMap((name) => form.getAll(name)).filter((value) => typeof value === 'string')
  const links = new URLSearchParams(words.flatMap((text) => text.split(/\s+/)).map((word) => ['link', word]))
  return Response.redirect(`/shared?${links.toString()}`, 303)
}

registerRoute(({ sameOrigin, url }) => sameOrigin && url.pathname === '/shared', receive, 'POST')
