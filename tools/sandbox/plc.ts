import { join } from 'node:path'
import { Database, PlcServer } from '@did-plc/server'
import { Journal } from './journal.ts'
import { closeServer, listenOnLoopback } from './loopback.ts'

type MockDatabase = ReturnType<typeof Database.mock>
type Operation = Parameters<MockDatabase['validateAndAddOp']>[1]

export interface Plc {
  url: string
  /** Every DID that has been registered. */
  dids(): string[]
  stop(): Promise<void>
}

/** Runs the reference PLC directory. */
export async function startPlc({ port, dataDir }: { port: number; dataDir: string }): Promise<Plc> {
  const db = await openDatabase(join(dataDir, 'operations.jsonl'))
  const server = await listenOnLoopback(port, PlcServer.create({ db }).app)
  return {
    url: `http://localhost:${port}`,
    dids: () => Object.keys(db.contents).filter((did) => db.contents[did]?.length),
    stop: () => closeServer(server),
  }
}

/** The directory's durable store needs Postgres, so its in-memory one is journalled and replayed instead. */
async function openDatabase(path: string): Promise<MockDatabase> {
  const db = Database.mock()
  const journal = new Journal<{ did: string; operation: Operation; createdAt: string }>(path)
  const addOperation = db.validateAndAddOp.bind(db)

  const addAt = async (did: string, operation: Operation, createdAt: string) => {
    await addOperation(did, operation)
    // Audit logs say when a key was valid, so an operation keeps its date across restarts.
    const added = db.contents[did]?.at(-1)
    if (added) added.createdAt = new Date(createdAt)
  }

  for (const { did, operation, createdAt } of journal.recover()) await addAt(did, operation, createdAt)
  db.validateAndAddOp = async (did, operation) => {
    const createdAt = new Date().toISOString()
    await addAt(did, operation, createdAt)
    journal.append({ did, operation, createdAt })
  }
  return db
}
