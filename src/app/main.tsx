import '../lib/polyfills.ts'
import '../ui/base.css'
import { StrictMode } from 'react'
import { createBrowserRouter } from 'react-router'
import { RouterProvider } from 'react-router/dom'
import { pause } from '../lib/time/pause.ts'
import { SECOND } from '../lib/time/instants.ts'
import { watchInstallOffers } from '../services/install/index.ts'
import { startI18n } from '../services/language/index.ts'
import { followAccount, loadAccount } from '../services/session/index.ts'
import { watchTransactions } from '../store/engine/transaction-watch.ts'
import { whenIdle } from '../ui/browser/scheduling.ts'
import { Signal } from '../ui/state/signal.ts'
import { NoStorage } from './Failures.tsx'
import { mount } from './mount.ts'
import { routes } from './routes.tsx'

/** Syncing would slow the first screen down, but that may be waiting on a poor signal. */
const LONGEST_HEAD_START = 3 * SECOND

const loadBackgroundWork = () => import('./background.ts')

function watchStore(): void {
  const stalled = new Signal(false)
  watchTransactions((isStalled) => {
    stalled.set(isStalled)
    if (isStalled) void import('./StoreStalled.tsx').then(({ explainStalls }) => explainStalls(stalled))
  })
}

async function start(root: HTMLElement): Promise<void> {
  watchStore()
  watchInstallOffers()
  // It starts loading the screen's code, which then arrives while the store opens.
  const router = createBrowserRouter(routes)
  const [account] = await Promise.allSettled([loadAccount(), startI18n()])
  if (account.status === 'rejected') return mount(root, <NoStorage cause={account.reason} />)

  followAccount()
  // With no service worker to hold it, it is fetched while there is still a signal.
  if (!navigator.serviceWorker?.controller) void loadBackgroundWork()
  const drawn = mount(
    root,
    <StrictMode>
      <RouterProvider router={router} />
    </StrictMode>,
  )
  await Promise.race([drawn, pause(LONGEST_HEAD_START)])
  await whenIdle()
  await (await loadBackgroundWork()).startBackgroundWork()
}

const root = document.getElementById('root')
// OAuth can return only to the numeric loopback address, and storage belongs to one origin.
if (location.origin.startsWith('http://localhost')) location.hostname = '127.0.0.1'
else if (root) void start(root)
