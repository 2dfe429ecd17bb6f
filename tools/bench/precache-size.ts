import { statSync } from 'node:fs'
import { join } from 'node:path'
import { PREVIEWS_FOLDER } from '../../src/lib/art/files.ts'
import { isMapFile } from '../../src/lib/map-files.ts'
import { filesUnder } from '../build/fingerprint.ts'
import { APP_DIR } from '../build/project.ts'
import { type Finding, figure } from './report.ts'

const megabytes = (files: string[]) => files.reduce((sum, file) => sum + statSync(file).size, 0) / 1e6

/** Only other sites fetch these. */
const isPreview = (file: string) => file.startsWith(join(APP_DIR, PREVIEWS_FOLDER))

export const mapFiles = (): string[] => filesUnder(APP_DIR).filter(isMapFile)

/** Of the build that is there, uncompressed, with the service worker's own scripts. */
export function precacheSize(): Finding {
  const value = megabytes(filesUnder(APP_DIR).filter((file) => !isMapFile(file) && !isPreview(file)))
  const detail = `The map’s ${figure(megabytes(mapFiles()))} MB follow`
  return { name: 'Stored before every screen opens offline', value, unit: ' MB', atMost: 4.4, detail }
}
