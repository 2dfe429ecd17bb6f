import { existsSync } from 'node:fs'
import { join } from 'node:path'

export const ROOT = join(import.meta.dirname, '../..')
/** An installed package comes built, and without its source. */
export const IS_CHECKOUT = existsSync(join(ROOT, 'src'))
export const APP_DIR = join(ROOT, 'dist/app')
export const WORKER_DIR = join(ROOT, 'dist/worker')
export const WRANGLER_CONFIG = join(ROOT, 'worker/wrangler.jsonc')
/** The Worker's bindings and modules in Miniflare's terms, so that serving needs no wrangler. */
export const WORKER_MANIFEST = join(ROOT, 'dist/worker.json')
export const LAUNCH_MANIFEST = join(ROOT, 'dist/launch.json')
