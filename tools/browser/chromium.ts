import { existsSync } from 'node:fs'
import { chromium, type LaunchOptions } from '@playwright/test'
import { runTool } from '../build/run-tool.ts'
import { canUseApt, findOnPath, installByApt } from './system.ts'

const COMMAND_NAMES = ['chromium', 'chromium-browser', 'google-chrome']

/** Nothing but loopback resolves, so neither the browser nor a page can reach another host. */
const OFFLINE_ARGUMENTS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
]

/** It replaces Playwright's own list, so it repeats the features of that one that change how pages behave. */
const DISABLED_FEATURES = [
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable',
  'LensOverlay,MediaRouter,PaintHolding,SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning',
  'AvoidCorsURLLoaderRestartOnRedirect,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch',
  // Each window would otherwise spend a second of CPU on a toolbar that nobody sees.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI',
]

/** MUSTER_CHROMIUM, else the system's browser, else Playwright's own if it has been downloaded. */
function findChromium(): string | undefined {
  const chosen = process.env.MUSTER_CHROMIUM
  if (chosen && !existsSync(chosen)) throw new Error(`MUSTER_CHROMIUM names ${chosen}, which does not exist`)
  const candidates = [chosen, ...COMMAND_NAMES.map((name) => findOnPath(name)), chromium.executablePath()]
  return candidates.find((path) => path && existsSync(path))
}

export const chromiumLaunchOptions = (): LaunchOptions => ({
  executablePath: findChromium(),
  args: [...OFFLINE_ARGUMENTS, `--disable-features=${DISABLED_FEATURES.join()}`],
})

/** Installs a browser if there is none: by apt where that is allowed, since it brings the system libraries too. */
export async function installChromium(): Promise<void> {
  if (findChromium()) return
  console.error('Installing Chromium…')
  if (canUseApt()) await installByApt('chromium', 'fonts-liberation')
  else await runTool('playwright', ['install', '--no-shell', 'chromium'], { verbose: true })
}
