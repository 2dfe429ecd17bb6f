import { appendFile, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { assertLexiconsFresh, generateLexicons } from './lexicons.ts'

test('notices generated code that has drifted from the lexicons', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'muster-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  await generateLexicons(folder)
  await expect(assertLexiconsFresh(folder)).resolves.toBeUndefined()

  await appendFile(join(folder, 'community.ts'), '// edited\n')
  await expect(assertLexiconsFresh(folder)).rejects.toThrow('npm run lexicons')
})
