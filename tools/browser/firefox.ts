import { type Browser, launch } from 'puppeteer-core'
import { canUseApt, findOnPath, installByApt } from './system.ts'

/** Nothing but loopback resolves, so neither the browser nor a page can reach another host. */
const OFFLINE_PREFERENCES = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.manage-offline-status': false,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
}

const findFirefox = () => findOnPath('firefox-esr') ?? findOnPath('firefox')

/** The system's own Firefox, over WebDriver BiDi. Playwright drives only its own patched build. */
export function launchFirefox(): Promise<Browser> {
  const executablePath = findFirefox()
  if (!executablePath) throw new Error('Neither firefox-esr nor firefox is on the PATH. Install one.')
  return launch({ browser: 'firefox', executablePath, extraPrefsFirefox: OFFLINE_PREFERENCES })
}

export async function installFirefox(): Promise<void> {
  if (!findFirefox() && canUseApt()) await installByApt('firefox-esr')
}
