import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { fingerprint } from './fingerprint.ts'

test('changes with the name or content of a source file, and with nothing else', () => {
  const root = mkdtempSync(join(tmpdir(), 'muster-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  mkdirSync(join(root, 'src'))
  const after = (file, content) => {
    writeFileSync(join(root, file), content)
    return fingerprint(root, ['src', 'absent'])
  }

  const original = after('src/a.ts', 'one')
  expect(after('src/a.ts', 'two')).not.toBe(original)
  expect(after('src/a.ts', 'one')).toBe(original)
  expect(after('src/a.test.ts', 'a test')).toBe(original)
  expect(after('README.md', 'not an input')).toBe(original)
  renameSync(join(root, 'src/a.ts'), join(root, 'src/b.ts'))
  expect(fingerprint(root, ['src'])).not.toBe(original)
})
