import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fingerprint } from '../build/fingerprint.ts'
import { ROOT } from '../build/project.ts'
import { runTool } from '../build/run-tool.ts'

export const GENERATED_DIR = join(ROOT, 'src/domain/generated')

/** Writes the schemas and types of lexicons/ into `outDir`, replacing what is there. */
export function generateLexicons(outDir: string): Promise<void> {
  const style = ['--lib', '@atproto/lex-schema', '--import-ext', '.ts', '--no-default-export']
  return runTool('lex', ['build', '--out', outDir, '--clear', ...style])
}

export async function assertLexiconsFresh(generatedDir = GENERATED_DIR): Promise<void> {
  const fresh = await mkdtemp(join(tmpdir(), 'muster-'))
  try {
    await generateLexicons(fresh)
    if (fingerprint(fresh, ['.']) !== fingerprint(generatedDir, ['.'])) {
      throw new Error('src/domain/generated does not match lexicons/. Run `npm run lexicons`.')
    }
  } finally {
    await rm(fresh, { recursive: true, force: true })
  }
}
