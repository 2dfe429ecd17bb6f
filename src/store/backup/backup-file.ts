// The file that "Export my data" saves. docs/formats.md describes it.
import { toBase64 } from '@atproto/lex-data'
import { parseJson, readBase64, shortHash, utf8 } from '../../domain/attest/crypto/encoding.ts'
import { decrypt, encrypt, readEncrypted } from '../../domain/attest/crypto/passphrase.ts'
import { type JsonObject, objectOf, objectsOf } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { ownersIn } from '../account/belongings.ts'
import { assignHolders } from '../engine/assign-holders.ts'

const FORMAT = 'muster-export'
const VERSION = 2
export const MAX_BACKUP_MB = 300

export interface Backup {
  exportedAt: number
  /** Rows by the name of their table. */
  tables: Record<string, JsonObject[]>
}

export class BackupError extends Error {
  override readonly name = 'BackupError'
  readonly reason: 'notAnExport' | 'newer' | 'damaged' | 'tooLarge' | 'needsPassphrase' | 'wrongPassphrase'

  constructor(reason: BackupError['reason']) {
    super(`The file cannot be restored: ${reason}`)
    this.reason = reason
  }
}

const checksumOf = (tables: unknown): Promise<string> => shortHash(utf8(JSON.stringify(tables)))

/** With a passphrase, only the format and the date stay readable. */
export async function writeBackup(
  { exportedAt, tables: { pictures = [], ...others } }: Backup,
  passphrase?: string,
): Promise<string> {
  const encoded = pictures.map((row) => ({ ...row, bytes: toBase64(new Uint8Array(row.bytes as ArrayBuffer)) }))
  const tables = { ...others, pictures: encoded }
  const encrypted =
    passphrase === undefined ? undefined : await encrypt(JSON.stringify(tables), passphrase, [FORMAT, VERSION])
  return JSON.stringify({
    format: FORMAT,
    version: VERSION,
    exportedAt: writeInstant(exportedAt),
    checksum: await checksumOf(encrypted ?? tables),
    ...(encrypted ? { encrypted } : { tables }),
  })
}

async function decryptTables({ version, encrypted }: JsonObject, passphrase: string | undefined): Promise<unknown> {
  const parts = readEncrypted(objectOf(encrypted))
  if (!parts) throw new BackupError('damaged')
  if (passphrase === undefined) throw new BackupError('needsPassphrase')
  const text = await decrypt(parts, passphrase, [FORMAT, version])
  if (!text) throw new BackupError('wrongPassphrase')
  return parseJson(text)
}

/** The first version held every account of a device, and did not say whose a key, bookmark or mute was. */
const fromVersion1 = (tables: Backup['tables']): Backup['tables'] => ({
  ...tables,
  ...(assignHolders(tables, ownersIn(tables)) as object),
})

/**
 * The checksum stands in for checking each row: it catches a file that was cut short or edited, and so tells that
 * from a wrong passphrase.
 */
export async function readBackup(file: Blob, passphrase?: string): Promise<Backup> {
  if (file.size > MAX_BACKUP_MB * 1e6) throw new BackupError('tooLarge')
  const text = await file.text()
  const fields = objectOf(parseJson(text))
  const { format, version, exportedAt, checksum, encrypted } = fields
  if (format !== FORMAT) throw new BackupError(text.slice(0, 100).includes(FORMAT) ? 'damaged' : 'notAnExport')
  if (Number(version) > VERSION) throw new BackupError('newer')
  const isKnown = version === 1 || version === VERSION
  if (!isKnown || checksum !== (await checksumOf(encrypted ?? fields.tables ?? null))) throw new BackupError('damaged')
  const written = objectOf(encrypted ? await decryptTables(fields, passphrase) : fields.tables)
  const tables = Object.fromEntries(Object.entries(written).map(([name, rows]) => [name, objectsOf(rows)]))
  const pictures = (tables.pictures ?? []).map((row) => ({
    ...row,
    bytes: new Uint8Array(readBase64(row.bytes) ?? []).buffer,
  }))
  return {
    exportedAt: readInstant(exportedAt) ?? 0,
    tables: { ...(version === 1 ? fromVersion1(tables) : tables), pictures },
  }
}
