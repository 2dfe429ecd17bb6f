import '../ui/base.css'
import { StrictMode } from 'react'
import { createBrowserRouter } from 'react-router'
import { RouterProvider } from 'react-router/dom'
import { watchInstallOffers } from '../services/install/index.ts'
import { startI18n } from '../services/language/index.ts'
import { followAccount, loadAccount } from '../services/session/index.ts'
import { whenIdle } from '../ui/browser/scheduling.ts'
import { NoStorage } from './Failures.tsx'
import { mount } from './mount.ts'
import { routes } from './routes.tsx'

const loadBackgroundWork = () => import('./background.ts')

async function start(root: HTMLElement): Promise<void> {
  watchInstallOffers()
  // It starts loading the screen's code, which then arrives while the store opens.
  const router = createBrowserRouter(routes)
  const [account] = await Promise.allSettled([loadAccount(), startI18n()])
  if (account.status === 'rejected') return mount(root, <NoStorage cause={account.reason} />)

  followAccount()
  // With no service worker to hold it, it is fetched while there is still a signal.
  if (!navigator.serviceWorker?.controller) void loadBackgroundWork()
  await mount(
    root,
    <StrictMode>
      <RouterProvider router={router} />
    </StrictMode>,
  )
  await whenIdle()
  await (await loadBackgroundWork()).startBackgroundWork()
}

const root = document.getElementById('root')
// OAuth can return only to the numeric loopback address, and storage belongs to one origin.
if (location.origin.startsWith('http://localhost')) location.hostname = '127.0.0.1'
else if (root) void start(root)
