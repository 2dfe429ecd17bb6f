import { cp, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { oauthClientMetadata } from '../../src/atproto/identity/oauth-metadata.ts'
import { OAUTH_METADATA_PATH } from '../../src/atproto/identity/oauth-paths.ts'
import { textOf } from '../../src/lib/json.ts'
import { APP_DIR, WRANGLER_CONFIG } from '../build/project.ts'
import { environmentOf } from './wrangler-arguments.ts'

const SETTING = 'PUBLIC_URL:'

/** The `PUBLIC_URL` that wrangler will deploy with these arguments, if any. */
export async function publicUrlOf(wranglerArguments: string[]): Promise<string | undefined> {
  const given = wranglerArguments
    .map((each) => each.replace(/^--var=/, ''))
    .findLast((each) => each.startsWith(SETTING))
  if (given) return textOf(given.slice(SETTING.length))
  const { unstable_readConfig } = await import('wrangler')
  return textOf(unstable_readConfig({ config: WRANGLER_CONFIG, env: environmentOf(wranglerArguments) }).vars.PUBLIC_URL)
}

/**
 * Copies the built app into `folder`. A PDS reads the OAuth client's metadata for each sign-in and renewal, so where
 * the address is known it goes in as a file, which Cloudflare serves even when the Worker fails.
 */
export async function stageAssets(folder: string, publicUrl: string | undefined): Promise<void> {
  await cp(APP_DIR, folder, { recursive: true })
  if (!publicUrl) return
  const origin = URL.parse(publicUrl)?.origin
  if (!origin?.startsWith('https:')) throw new Error(`PUBLIC_URL must be an https URL, not "${publicUrl}"`)
  await writeFile(join(folder, OAUTH_METADATA_PATH), JSON.stringify(oauthClientMetadata(origin)))
}
