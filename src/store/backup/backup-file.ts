// The file that "Export my data" saves. docs/formats.md describes it.
import { toBase64 } from '@atproto/lex-data'
import { parseJson, readBase64, shortHash, utf8 } from '../../core/attest/encoding.ts'
import { type JsonObject, objectOf, objectsOf } from '../../core/json.ts'
import { readInstant, writeInstant } from '../../core/time/instants.ts'

const FORMAT = 'muster-export'
const VERSION = 1
export const MAX_BACKUP_MB = 300

export interface Backup {
  exportedAt: number
  /** Rows by the name of their table. */
  tables: Record<string, JsonObject[]>
}

export class BackupError extends Error {
  override readonly name = 'BackupError'
  readonly reason: 'notAnExport' | 'newer' | 'damaged' | 'tooLarge'

  constructor(reason: BackupError['reason']) {
    super(`The file cannot be restored: ${reason}`)
    this.reason = reason
  }
}

const checksumOf = (tables: unknown): Promise<string> => shortHash(utf8(JSON.stringify(tables)))

export async function writeBackup({ exportedAt, tables: { pictures = [], ...others } }: Backup): Promise<string> {
  const encoded = pictures.map((row) => ({ ...row, bytes: toBase64(new Uint8Array(row.bytes as ArrayBuffer)) }))
  const tables = { ...others, pictures: encoded }
  return JSON.stringify({
    format: FORMAT,
    version: VERSION,
    exportedAt: writeInstant(exportedAt),
    checksum: await checksumOf(tables),
    tables,
  })
}

/** The checksum stands in for checking each row: it catches a file that was cut short or edited. */
export async function readBackup(file: Blob): Promise<Backup> {
  if (file.size > MAX_BACKUP_MB * 1e6) throw new BackupError('tooLarge')
  const text = await file.text()
  const { format, version, exportedAt, checksum, tables: written } = objectOf(parseJson(text))
  if (format !== FORMAT) throw new BackupError(text.slice(0, 100).includes(FORMAT) ? 'damaged' : 'notAnExport')
  if (Number(version) > VERSION) throw new BackupError('newer')
  if (version !== VERSION || checksum !== (await checksumOf(written ?? null))) throw new BackupError('damaged')
  const tables = Object.fromEntries(Object.entries(objectOf(written)).map(([name, rows]) => [name, objectsOf(rows)]))
  const pictures = (tables.pictures ?? []).map((row) => ({
    ...row,
    bytes: new Uint8Array(readBase64(row.bytes) ?? []).buffer,
  }))
  return { exportedAt: readInstant(exportedAt) ?? 0, tables: { ...tables, pictures } }
}
