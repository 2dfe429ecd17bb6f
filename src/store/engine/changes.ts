import type { DBCore, DBCoreMutateRequest, DBCoreTable, Middleware } from 'dexie'

/** A row as it was and as it is. One of the two is absent if it was added or deleted. */
export interface RowChange<Row> {
  before?: Row
  after?: Row
}

/** By table. */
export type Changes = Map<string, RowChange<unknown>[]>

export const rowsIn = <Row>(changes: RowChange<Row>[]): Row[] =>
  changes.flatMap(({ before, after }) => [before, after]).filter((row) => row !== undefined)

function rowsReplacedBy(request: DBCoreMutateRequest, table: DBCoreTable): Promise<unknown[]> {
  const { trans } = request
  const index = table.schema.primaryKey
  if (request.type === 'deleteRange')
    return table.query({ trans, values: true, query: { index, range: request.range } }).then(({ result }) => result)
  const keys = request.type === 'delete' ? request.keys : request.values.map((row) => index.extractKey?.(row))
  return table.getMany({ trans, keys, cache: 'immutable' })
}

/** Notes every write to some tables, so that no command has to remember which views it has made stale. */
export function trackChanges(names: string[], changesOf: (trans: object) => Changes | undefined): Middleware<DBCore> {
  const tracked = (table: DBCoreTable): DBCoreTable => ({
    ...table,
    mutate(request) {
      const changes = changesOf(request.trans)
      // The views are rebuilt after an upgrade.
      if ((request.trans as IDBTransaction).mode === 'versionchange') return table.mutate(request)
      if (!changes) throw new TypeError(`Views are derived from ${table.name}, so it can be changed only in a write()`)
      return rowsReplacedBy(request, table).then((replaced) => {
        const written: readonly unknown[] = 'values' in request ? request.values : []
        const noted = changes.get(table.name) ?? []
        for (const [i, before] of replaced.entries()) noted.push({ before, after: written[i] })
        changes.set(table.name, noted)
        return table.mutate(request)
      })
    },
  })
  return {
    stack: 'dbcore',
    create: (core) => ({
      ...core,
      table: (name) => (names.includes(name) ? tracked(core.table(name)) : core.table(name)),
    }),
  }
}
