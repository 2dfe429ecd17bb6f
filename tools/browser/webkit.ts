// WebKitGTK, the engine of Safari as Debian builds it, over plain WebDriver. Playwright drives only its own patched build.
import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { globSync } from 'node:fs'
import { mkdtemp, rm } from 'node:fs/promises'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect } from '@playwright/test'
import { Builder, type WebDriver } from 'selenium-webdriver'
import { closeServer, findFreePorts, LOOPBACK, listenOnLoopback } from '../sandbox/loopback.ts'
import { canUseApt, findOnPath, installByApt } from './system.ts'

type CleanUps = (() => Promise<unknown>)[]

const STARTS_WITHIN = 60_000
const CONNECTS_WITHIN = 12_000
const MAX_LAUNCHES = 8

const findBrowser = () => globSync('/usr/{lib,lib/*,libexec}/webkit2gtk-*/MiniBrowser')[0]
const isInstalled = () => !!findOnPath('WebKitWebDriver') && !!findOnPath('Xvfb')

export async function installWebKit(): Promise<void> {
  if (!isInstalled() && canUseApt()) await installByApt('webkit2gtk-driver', 'xvfb')
}

/** Ends a process that leads its own group, with all that it has started. */
async function stop(leader: ChildProcess): Promise<void> {
  if (!leader.pid || leader.exitCode !== null || leader.signalCode) return
  process.kill(-leader.pid, 'SIGKILL')
  await once(leader, 'exit')
}

/** WebKitGTK has no headless mode. */
async function startDisplay(cleanUps: CleanUps): Promise<string> {
  const options = ['-displayfd', '1', '-noreset', '-nolisten', 'tcp', '-screen', '0', '1400x1100x24']
  const display = spawn('Xvfb', options, { detached: true, stdio: ['ignore', 'pipe', 'ignore'] })
  cleanUps.unshift(() => stop(display))
  const [number] = (await once(display.stdout, 'data', { signal: AbortSignal.timeout(STARTS_WITHIN) })) as [Buffer]
  return `:${number.toString().trim()}`
}

/** All but loopback goes to a proxy that hangs up, so neither the browser nor a page can reach another host. */
async function startDeadEnd(cleanUps: CleanUps) {
  const port = await findFreePorts(1)
  const server = await listenOnLoopback(
    port,
    createServer().on('connection', (socket) => socket.destroy()),
  )
  cleanUps.unshift(() => closeServer(server))
  const proxy = `${LOOPBACK}:${port}`
  return { proxyType: 'manual', httpProxy: proxy, sslProxy: proxy, noProxy: ['localhost', LOOPBACK] }
}

/** Undefined if the driver has lost its browser in their first exchange, as it can. It then never answers. */
async function startSession(cleanUps: CleanUps, flags: string[]): Promise<WebDriver | undefined> {
  const home = await mkdtemp(join(tmpdir(), 'muster-webkit-'))
  cleanUps.unshift(() => rm(home, { recursive: true, maxRetries: 5 }))
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    DISPLAY: await startDisplay(cleanUps),
    LANGUAGE: 'en_CA',
    LANG: 'C.UTF-8',
    TZ: 'America/Toronto',
    // It stays off the desktop's buses, and takes itself to be online on a machine with no route out.
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
    GIO_USE_NETWORK_MONITOR: 'base',
  }
  const port = await findFreePorts(1)
  const server = spawn('WebKitWebDriver', [`--port=${port}`], { env, detached: true, stdio: 'ignore' })
  cleanUps.unshift(() => stop(server))
  const url = `http://${LOOPBACK}:${port}`
  await expect(() => fetch(`${url}/status`)).toPass({ timeout: STARTS_WITHIN, intervals: [50] })
  const session = new Builder()
    .disableEnvironmentOverrides()
    .usingServer(url)
    .withCapabilities({
      browserName: 'MiniBrowser',
      proxy: await startDeadEnd(cleanUps),
      'webkitgtk:browserOptions': { binary: findBrowser(), args: ['--automation', ...flags] },
    })
    .build()
  return Promise.race([session, setTimeout(CONNECTS_WITHIN, undefined, { ref: false })])
}

/** A browser with empty storage. `flags` are those of WebKit's MiniBrowser. */
export async function launchWebKit(flags: string[] = []): Promise<{ driver: WebDriver; close: () => Promise<void> }> {
  if (!isInstalled()) throw new Error('WebKitWebDriver or Xvfb is not on the PATH. Install webkit2gtk-driver and xvfb.')
  const cleanUps: CleanUps = []
  const close = async () => {
    for (const cleanUp of cleanUps.splice(0)) await cleanUp()
  }
  for (let launches = 0; launches < MAX_LAUNCHES; launches++) {
    let driver: WebDriver | undefined
    try {
      driver = await startSession(cleanUps, flags)
      if (driver) return { driver, close }
    } finally {
      if (!driver) await close()
    }
  }
  throw new Error('WebKitWebDriver could not connect to its browser')
}
