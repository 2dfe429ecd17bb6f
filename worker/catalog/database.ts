import sql, { type Sql } from 'sql-template-tag'
import { chunksOf } from '../../src/lib/chunks.ts'
import { INDEX_MIGRATIONS, type Migrations, migrate } from './migrate.ts'

/** A D1 binding or a session on one. */
export type Connection = Pick<D1Database, 'prepare' | 'batch'>

/** D1 takes at most 2 MB in a value, and a UTF-16 unit is at most three bytes. */
const MAX_JSON_LENGTH = 600_000

const lacksSchema = (error: unknown): boolean => /no such (table|column)|has no column/.test(String(error))

/** Lets a caller tell a fault of our own from one of the server that it was reading. */
export class DatabaseError extends Error {
  override readonly name: string = 'DatabaseError'
}

/** The day's allowance has run out, be it D1's or the budget that keeps within it. The message is for the caller. */
export class DailyLimitError extends DatabaseError {
  override readonly name = 'DailyLimitError'
}

function databaseError(cause: unknown): DatabaseError {
  const message = cause instanceof Error ? cause.message : String(cause)
  const limit = /daily row (read|write) limit/.exec(message)?.[1]
  return limit
    ? new DailyLimitError(`D1's daily ${limit} limit is reached, and it answers nothing until midnight UTC`, { cause })
    : new DatabaseError(message, { cause })
}

/** Counts the rows that are written, and may refuse a write by throwing. */
export interface Meter {
  beforeWrite?(): Promise<void>
  wrote(rows: number): void
}

const isWrite = (statement: Sql): boolean => /^\s*(INSERT|REPLACE|UPDATE|DELETE)\b/.test(statement.sql)

/** A database, by default the index's, for one invocation. It tallies what D1 limits and bills. */
export class Database {
  readonly usage = { calls: 0, rowsRead: 0, rowsWritten: 0, milliseconds: 0 }
  /** Its size after the last query. */
  bytes = 0
  readonly #connection: Connection
  readonly #meter: Meter | undefined
  readonly #migrations: Migrations

  constructor(connection: Connection, meter?: Meter, migrations = INDEX_MIGRATIONS) {
    this.#meter = meter
    this.#migrations = migrations
    this.#connection = connection
  }

  /** Runs the statements as one transaction and gives the rows of each. A missing schema is created first. */
  async batch<Rows extends unknown[] = unknown[]>(statements: Sql[]): Promise<{ [I in keyof Rows]: Rows[I][] }> {
    if (this.#meter?.beforeWrite && statements.some(isWrite)) await this.#meter.beforeWrite()
    const results = await this.#send(statements)
      .catch(async (error: unknown) => {
        if (!lacksSchema(error)) throw error
        await this.migrate()
        return this.#send(statements)
      })
      .catch((cause: unknown) => {
        throw databaseError(cause)
      })
    this.#count(results)
    return results.map((result) => result.results) as { [I in keyof Rows]: Rows[I][] }
  }

  async all<Row>(statement: Sql): Promise<Row[]> {
    const [rows] = await this.batch<[Row]>([statement])
    return rows
  }

  async first<Row>(statement: Sql): Promise<Row | undefined> {
    return (await this.all<Row>(statement))[0]
  }

  /** For a statement that always gives a row. */
  async one<Row>(statement: Sql): Promise<Row> {
    const row = await this.first<Row>(statement)
    if (!row) throw new Error(`No row came of: ${statement.sql}`)
    return row
  }

  async migrate(): Promise<void> {
    this.#count(await migrate(this.#connection, this.#migrations))
  }

  #count(results: D1Result[]): void {
    const before = this.usage.rowsWritten
    for (const { meta } of results) {
      this.usage.rowsRead += meta.rows_read
      this.usage.rowsWritten += meta.rows_written
      this.usage.milliseconds += meta.duration
      this.bytes = meta.size_after
    }
    if (this.usage.rowsWritten > before) this.#meter?.wrote(this.usage.rowsWritten - before)
  }

  async #send(statements: Sql[]): Promise<D1Result[]> {
    if (!statements.length) return []
    this.usage.calls++
    return this.#connection.batch(statements.map(({ sql, values }) => this.#connection.prepare(sql).bind(...values)))
  }
}

/** A list for `IN`, as one parameter: D1 binds only 100. */
export const listOf = (values: readonly unknown[]): Sql => sql`(SELECT value FROM json_each(${JSON.stringify(values)}))`

/** As few statements as can carry all the rows. Each is given a table whose `value` column is one row as JSON. */
export function forRows(rows: readonly unknown[], statement: (table: Sql) => Sql): Sql[] {
  const texts = rows.map((row) => JSON.stringify(row))
  const chunks = chunksOf(texts, ({ length }) => length + ','.length, MAX_JSON_LENGTH)
  return chunks.map((chunk) => statement(sql`json_each(${`[${chunk.join(',')}]`})`))
}

/** Whether a URI is under a prefix that ends in "/", as a range that an index can serve. */
export const isUnder = (column: Sql, prefix: string): Sql =>
  sql`(${column} > ${prefix} AND ${column} < ${`${prefix.slice(0, -1)}0`})`
