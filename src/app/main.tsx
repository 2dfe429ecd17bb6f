import '../ui/base.css'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { createBrowserRouter } from 'react-router'
import { RouterProvider } from 'react-router/dom'
import { logged } from '../lib/error-log.ts'
import { registerServiceWorker, watchInstallOffers } from '../services/install/index.ts'
import { startI18n } from '../services/language/index.ts'
import { followAccount, loadAccount } from '../services/session/index.ts'
import { network } from '../sync/device-network.ts'
import { NoStorage } from './Failures.tsx'
import { routes } from './routes.tsx'

async function start(container: HTMLElement): Promise<void> {
  watchInstallOffers()
  const root = createRoot(container)
  const [account] = await Promise.allSettled([loadAccount(), startI18n()])
  if (account.status === 'rejected') return root.render(<NoStorage cause={account.reason} />)

  root.render(
    <StrictMode>
      <RouterProvider router={createBrowserRouter(routes)} />
    </StrictMode>,
  )
  followAccount()
  // Apart from the first script: nothing on screen waits for it.
  void import('../sync/page-sync.ts').then(({ startSyncing }) => startSyncing(network))
  // If it fails, as in some private windows, the page does the worker's jobs itself.
  if (import.meta.env.PROD) await registerServiceWorker().catch(logged('register the service worker'))
}

const container = document.getElementById('root')
// OAuth can return only to the numeric loopback address, and storage belongs to one origin.
if (location.origin.startsWith('http://localhost')) location.hostname = '127.0.0.1'
else if (container) void start(container)
