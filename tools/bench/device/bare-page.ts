import { createServer } from 'node:http'
import type { Browser } from '@playwright/test'
import { closeServer, findFreePorts, LOOPBACK, listenOnLoopback } from '../../sandbox/loopback.ts'
import type { Launch } from './launch.ts'
import { phone } from './phone.ts'

/** The least that any offline app could launch: one cached page with one event in it, and no script to wait for. */
const FILES: Record<string, string> = {
  '/': `<!doctype html>
    <article><h3>An event</h3></article>
    <script>if (!navigator.serviceWorker.controller) navigator.serviceWorker.register('/bare.js')</script>`,
  '/bare.js': `
    const fill = (cache) => cache.add('/')
    oninstall = (event) => event.waitUntil(caches.open('bare').then(fill))
    onactivate = (event) => event.waitUntil(clients.claim())
    onfetch = (event) => event.respondWith(caches.match(event.request))`,
}

/** A phone that has only the bare page, and no signal. */
export async function bareLaunch(browser: Browser): Promise<Launch> {
  const server = createServer(({ url = '' }, response) =>
    response.writeHead(200, { 'content-type': url.endsWith('.js') ? 'text/javascript' : 'text/html' }).end(FILES[url]),
  )
  const port = await findFreePorts(1)
  await listenOnLoopback(port, server)
  try {
    const page = await phone(browser, { baseURL: `http://${LOOPBACK}:${port}` })
    await page.goto('/')
    await page.waitForFunction('navigator.serviceWorker.controller')
    await page.context().setOffline(true)
    return { page, path: '/', shows: 'article h3' }
  } finally {
    await closeServer(server)
  }
}
