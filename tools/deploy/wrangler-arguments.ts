import { parseArgs } from 'node:util'
import { textOf } from '../../src/lib/json.ts'

/** The environment of the configuration that wrangler will use with these arguments, if not the top level. */
export function environmentOf(wranglerArguments: string[]): string | undefined {
  const options = { env: { type: 'string', short: 'e' } } as const
  const { env } = parseArgs({ args: wranglerArguments, options, strict: false }).values
  return textOf(env ?? process.env.CLOUDFLARE_ENV)
}
