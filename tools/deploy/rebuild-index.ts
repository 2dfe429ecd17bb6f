import { readFile, writeFile } from 'node:fs/promises'
import { objectsOf, textOf } from '../../src/lib/json.ts'
import { readTool } from '../build/run-tool.ts'
import { environmentOf } from './wrangler-arguments.ts'

const INDEX_BINDING = 'DB'
const KEEP_OLD = '--keep-old'
/** With one of these another Worker would be deployed, and the old database taken from under this one. */
const OTHER_WORKER = /^(--name|--config|-c|--cwd)(=|$)/
const STAMP = /-\d{8}-\d{6}$/

interface RebuildOptions {
  /** The path of wrangler's configuration. */
  config: string
  /** Says whether the deployed Worker was heard to answer. */
  deploy: (wranglerArguments: string[]) => Promise<boolean>
  say: (line: string) => void
  env?: NodeJS.ProcessEnv
}

interface Binding {
  binding: string
  database_name?: string
  database_id?: string
  jurisdiction?: string
}

/** The index's binding in the configuration, and a way to point it elsewhere. */
async function readBinding(config: string, environment: string | undefined) {
  const { experimental_patchConfig, unstable_readConfig } = await import('wrangler')
  const bindings: Binding[] = unstable_readConfig({ config, env: environment }).d1_databases
  const index = bindings.find(({ binding }) => binding === INDEX_BINDING)
  const name = index?.database_name
  if (!index || !name) throw new Error(`${config} has no D1 binding ${INDEX_BINDING} with a database_name`)
  const sharer = bindings.find(
    (other) =>
      other !== index &&
      (other.database_name === name || (index.database_id && other.database_id === index.database_id)),
  )
  if (sharer) throw new Error(`${name} is also bound as ${sharer.binding}, which cannot be rebuilt`)

  function pointAt(database_name: string, database_id: string): void {
    const d1_databases = bindings.map(({ binding }) =>
      binding === INDEX_BINDING ? { binding, database_name, database_id } : { binding },
    )
    const patch = { d1_databases }
    experimental_patchConfig(config, environment ? { env: { [environment]: patch } } : patch, false)
  }
  return { ...index, name, pointAt }
}

const stampedName = (name: string): string =>
  `${name.replace(STAMP, '')}-${new Date().toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-')}`

/**
 * Moves the Worker to a new, empty index, and only then deletes the old one. Wrangler refuses to deploy a Worker whose
 * present database is gone, unless the configuration has the ID of another.
 */
export async function rebuildIndex(args: string[], { config, deploy, say, env }: RebuildOptions): Promise<void> {
  const wranglerArguments = args.filter((each) => each !== KEEP_OLD)
  const refused = args.find((each) => OTHER_WORKER.test(each))
  if (refused) throw new Error(`A rebuild does not take ${refused}. Name the Worker in ${config}, or use --env.`)
  const environment = environmentOf(args)
  const index = await readBinding(config, environment)
  const name = stampedName(index.name)
  if (args.some((each) => each.startsWith('--dry-run'))) {
    const end = args.includes(KEEP_OLD) ? 'keep' : 'delete'
    return say(`A rebuild would create ${name}, deploy the Worker on it, and then ${end} ${index.name}.`)
  }

  const d1 = (...command: string[]) =>
    readTool('wrangler', ['d1', ...command, '--config', config, ...(environment ? ['--env', environment] : [])], {
      env,
    })
  const removal = (database: string) => `npx wrangler d1 delete ${database}`

  say(`Creating ${name}…`)
  await d1(
    'create',
    name,
    '--update-config=false',
    ...(index.jurisdiction ? ['--jurisdiction', index.jurisdiction] : []),
  )
  const databases = objectsOf(JSON.parse(await d1('list', '--json')))
  const id = textOf(databases.find((database) => database.name === name)?.uuid)
  if (!id) throw new Error(`Cloudflare does not list ${name}, which it has just created. The Worker is unchanged.`)
  const old = textOf(
    databases.find((each) => (index.database_id ? each.uuid === index.database_id : each.name === index.name))?.name,
  )

  const before = await readFile(config)
  index.pointAt(name, id)
  const answered = await deploy(wranglerArguments).catch(async (error: unknown) => {
    await writeFile(config, before)
    // A deployment can fail after the Worker has moved, so neither database is safe to delete.
    say(`Nothing was deleted, and ${config} is as it was. Once a deployment succeeds, run: ${removal(name)}`)
    throw error
  })
  say(`${config} now names ${name}. Commit that change, so that later deployments keep to it.`)

  if (!old) return
  if (!answered || args.includes(KEEP_OLD))
    return say(`${old} is kept. When the new index answers, run: ${removal(old)}`)
  await d1('delete', old, '--skip-confirmation').catch((error: unknown) => {
    say(`The rebuild is under way, but ${old} is still there. Run: ${removal(old)}`)
    throw error
  })
  say(`Deleted ${old}.`)
}
