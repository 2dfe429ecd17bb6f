import mirror from '../migrations/0001_mirror.sql'
import views from '../migrations/0002_views.sql'
import searchTerms from '../migrations/0003_search_terms.sql'
import proofs from '../migrations/0004_proofs.sql'
import privacy from '../migrations/0005_privacy.sql'
import smaller from '../migrations/0006_smaller.sql'
import guestChanges from '../migrations/0007_guest_changes.sql'
import backlog from '../migrations/0008_backlog.sql'
import extensions from '../migrations/0009_extensions.sql'
import admission from '../migrations/0010_admission.sql'
import searchWords from '../migrations/0011_search_words.sql'
import notes from '../migrations/0012_notes.sql'
import type { Connection } from './database.ts'

/** Scripts by name, in order. */
export type Migrations = Record<string, string>

export const INDEX_MIGRATIONS: Migrations = {
  '0001_mirror.sql': mirror,
  '0002_views.sql': views,
  '0003_search_terms.sql': searchTerms,
  '0004_proofs.sql': proofs,
  '0005_privacy.sql': privacy,
  '0006_smaller.sql': smaller,
  '0007_guest_changes.sql': guestChanges,
  '0008_backlog.sql': backlog,
  '0009_extensions.sql': extensions,
  '0010_admission.sql': admission,
  '0011_search_words.sql': searchWords,
  '0012_notes.sql': notes,
}

async function appliedMigrations(connection: Connection): Promise<string[]> {
  const [, applied] = await connection.batch<{ name: string }>([
    connection.prepare('CREATE TABLE IF NOT EXISTS migrations (name TEXT PRIMARY KEY)'),
    connection.prepare('SELECT name FROM migrations'),
  ])
  return applied?.results.map(({ name }) => name) ?? []
}

const statementsOf = (script: string): string[] =>
  script
    .replace(/^\s*--.*\r?\n/gm, '\n')
    .split(/;\s*\n\s*\n/)
    .filter((statement) => statement.trim())

/** Applies the migrations that are missing, all or none, and gives their results. Any number of callers may race. */
export async function migrate(connection: Connection, migrations: Migrations): Promise<D1Result[]> {
  const applied = await appliedMigrations(connection)
  const missing = Object.entries(migrations).filter(([name]) => !applied.includes(name))
  if (!missing.length) return []
  try {
    return await connection.batch(
      missing.flatMap(([name, script]) => [
        connection.prepare('INSERT INTO migrations VALUES (?)').bind(name),
        ...statementsOf(script).map((statement) => connection.prepare(statement)),
      ]),
    )
  } catch (error) {
    const lostTheRace = (await appliedMigrations(connection)).length > applied.length
    if (!lostTheRace) throw error
    return []
  }
}
