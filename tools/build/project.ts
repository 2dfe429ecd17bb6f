import { join } from 'node:path'

export const ROOT = join(import.meta.dirname, '../..')
export const APP_DIR = join(ROOT, 'dist/app')
export const WORKER_DIR = join(ROOT, 'dist/worker')
export const WRANGLER_CONFIG = join(ROOT, 'worker/wrangler.jsonc')
/** The Worker's bindings and modules in Miniflare's terms, so that serving needs no wrangler. */
export const WORKER_MANIFEST = join(ROOT, 'dist/worker.json')
export const LAUNCH_MANIFEST = join(ROOT, 'dist/launch.json')
