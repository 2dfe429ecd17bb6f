// Runs in a process of its own, because wrangler is slow to load and installs process-wide handlers.
import { writeFileSync } from 'node:fs'
import { extname, parse, relative } from 'node:path'
import type { V4ModuleDefinition } from 'miniflare'
import { unstable_getMiniflareWorkerOptions, unstable_readConfig } from 'wrangler'
import { isObject } from '../../src/lib/json.ts'
import type { WorkerManifest } from '../server/worker.ts'
import { filesUnder } from './fingerprint.ts'
import { ROOT, WORKER_DIR, WORKER_MANIFEST, WRANGLER_CONFIG } from './project.ts'

/** Wrangler's default rules for the files that it leaves beside the bundle. */
const MODULE_TYPES: Record<string, V4ModuleDefinition['type']> = {
  '.txt': 'Text',
  '.html': 'Text',
  '.sql': 'Text',
  '.bin': 'Data',
  '.wasm': 'CompiledWasm',
}

const config = unstable_readConfig({ config: WRANGLER_CONFIG })
const { workerOptions, main } = unstable_getMiniflareWorkerOptions(config)
if (!main) throw new Error(`${WRANGLER_CONFIG} names no main module`)

const modules: V4ModuleDefinition[] = [{ type: 'ESModule', path: `${WORKER_DIR}/${parse(main).name}.js` }]
for (const path of filesUnder(WORKER_DIR)) {
  const type = MODULE_TYPES[extname(path)]
  if (type) modules.push({ type, path })
}

// Paths are relative to the project, so that it can be moved after it is built.
const { assets, rootPath: _configFolder, modulesRules: _appliedByTheBundler, ...options } = workerOptions
const manifest: WorkerManifest = {
  ...options,
  name: config.name,
  modulesRoot: relative(ROOT, WORKER_DIR),
  modules: modules.map((module) => ({ ...module, path: relative(ROOT, module.path) })),
  assets: isObject(assets) ? { ...assets, directory: relative(ROOT, String(assets.directory)) } : undefined,
}
writeFileSync(WORKER_MANIFEST, JSON.stringify(manifest, null, 2))
