import type { BrowserContext } from '@playwright/test'
import { LACKING_GLOBALS, MEMBERS } from '../../tools/check/browsers/compatibility.ts'

type Lacking = { globals: string[]; members: { owner: string; name: string; isStatic: boolean }[] }

function takeAway({ globals, members }: Lacking): void {
  type Owners = Record<string, { prototype?: object } | undefined>
  const scope = globalThis as unknown as Owners & { Intl: Owners }
  for (const { owner, name, isStatic } of members) {
    const holder = scope[owner] ?? scope.Intl[owner]
    // The data marks the statics of the DOM, but not those of the language.
    const isOnInstances = !isStatic && holder?.prototype && name in holder.prototype
    Reflect.deleteProperty((isOnInstances ? holder.prototype : holder) ?? {}, name)
  }
  for (const name of globals) Reflect.deleteProperty(scope, name)
}

const LACKING: Lacking = { globals: [...LACKING_GLOBALS], members: MEMBERS.filter(({ lacking }) => lacking) }

/** Takes from Chromium's pages and workers every interface and method that iOS 16.4 lacks. Syntax and CSS stay. */
export async function actAsOldestIos(context: BrowserContext): Promise<void> {
  const script = `;(${String(takeAway)})(${JSON.stringify(LACKING)});`
  await context.addInitScript(script)
  // A script that is handed over comes from no address, so Chromium keeps it and the pages that it serves from loopback.
  // This lets the pages through. The service worker itself reaches only the app's origin.
  await context.grantPermissions(['local-network-access'])
  await context.route(/\/(sw|[\w-]+-worker-[\w-]+)\.js$/, async (route) => {
    const response = await route.fetch()
    await route.fulfill({ response, body: script + (await response.text()) })
  })
}
