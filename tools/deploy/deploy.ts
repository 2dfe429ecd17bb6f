import { mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { APP, build } from '../build/build.ts'
import { WRANGLER_CONFIG } from '../build/project.ts'
import { runTool } from '../build/run-tool.ts'
import { deployedOrigin, startIndex } from './first-request.ts'
import { publicUrlOf, stageAssets } from './stage-assets.ts'

/**
 * Builds the app and deploys the Worker. Wrangler creates both databases and the Durable Objects if they are missing,
 * and the Worker migrates the databases. `wranglerArguments`, such as `--dry-run`, are passed on. Says
 * whether the deployed Worker was heard to answer.
 */
export async function deploy(wranglerArguments: string[]): Promise<boolean> {
  await build({ targets: [APP] })
  const folder = await mkdtemp(join(tmpdir(), 'muster-deploy-'))
  const report = join(folder, 'wrangler.jsonl')
  const assets = join(folder, 'app')
  try {
    await stageAssets(assets, await publicUrlOf(wranglerArguments))
    await runTool('wrangler', ['deploy', '--config', WRANGLER_CONFIG, '--assets', assets, ...wranglerArguments], {
      verbose: true,
      env: { WRANGLER_OUTPUT_FILE_PATH: report },
    })
    if (wranglerArguments.includes('--dry-run')) return false
    const origin = deployedOrigin(await readFile(report, 'utf8'))
    const started = origin !== undefined && (await startIndex(origin))
    console.log(
      started
        ? `Muster is at ${origin}, with its database migrated. Follow the backfill at ${origin}/api/status`
        : 'Muster is deployed but has not answered yet. Its cron trigger will migrate the database and start it.',
    )
    return started
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}
