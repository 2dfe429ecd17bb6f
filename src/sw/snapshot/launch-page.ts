import { getCacheKeyForURL } from 'workbox-precaching'
import type { AgendaSnapshot } from '../../domain/snapshot.ts'
import { scriptJson } from '../../lib/json.ts'
import { pause } from '../../lib/time/pause.ts'
import { pickLanguage } from '../../lib/text/languages.ts'
import { readSettings } from './read-settings.ts'

/** The text of src/app/snapshot/show-snapshot.ts, from the build. */
declare const SHOW_SNAPSHOT_SCRIPT: string

/** Another tab may hold the store for a long write or an upgrade. */
const PATIENCE = 500
const ENTRY_SCRIPT = /<script type="module"([^>]*) src="([^"]+)"><\/script>/
/** A browser that has drawn a snapshot is not too old. */
const BROWSER_CHECK = /<script async src="[^"]*browser-check[^"]*"><\/script>/
const POLICY = 'Content-Security-Policy'

/** The stored snapshot, if it is this version's, and of the current account in the language now chosen. */
async function usableSnapshot(): Promise<AgendaSnapshot | undefined> {
  const { snapshot, account = '', language } = await readSettings(['snapshot', 'account', 'language'])
  const isUsable =
    snapshot?.account === account &&
    snapshot.language === pickLanguage(language, snapshot.browserLanguages) &&
    getCacheKeyForURL(snapshot.build)
  return isUsable ? snapshot : undefined
}

/** The app's page with the snapshot in it, and with the app's start left to the script that shows the snapshot. */
export async function withSnapshot(loadingShell: Promise<Response>): Promise<Response> {
  const timeUp = pause(PATIENCE)
  // The app reports a store that cannot be read, and this worker has nowhere else to.
  const reading = usableSnapshot().catch(console.error)
  const [shell, snapshot] = await Promise.all([loadingShell, Promise.race([reading, timeUp])])
  if (!snapshot) return shell

  const nonce = crypto.randomUUID()
  const scripts = `<script type="application/json" id="snapshot">${scriptJson(snapshot)}</script>
    <script nonce="${nonce}">${SHOW_SNAPSHOT_SCRIPT}</script>`
  const page = (await shell.text())
    .replace(ENTRY_SCRIPT, '<link id="app" rel="modulepreload"$1 href="$2">')
    .replace(BROWSER_CHECK, '')
    .replace('</body>', (end) => scripts + end)
  const headers = new Headers(shell.headers)
  const policy = headers.get(POLICY)
  if (policy) headers.set(POLICY, policy.replace('script-src', `script-src 'nonce-${nonce}'`))
  for (const stale of ['Content-Length', 'Content-Encoding', 'ETag']) headers.delete(stale)
  return new Response(page, { headers })
}
