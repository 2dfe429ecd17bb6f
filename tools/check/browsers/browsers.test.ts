import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { lackingInScript } from './scripts.ts'
import { lackingInSource } from './source.ts'
import { lackingInStyles } from './styles.ts'

test.each([
  ['URL.parse(a)', 'URL.parse'],
  ['Response.json(a)', 'Response.json'],
  ['a.isSubsetOf(b)', '.isSubsetOf()'],
  ['a.values().filter(b)', 'Iterator.filter'],
  ['new URLPattern(a)', 'URLPattern'],
  ['self.scheduler.yield()', 'scheduler'],
  ['RegExp(a, `gv`)', 'RegExp.unicodeSets'],
  ['/[a--b]/v', expect.stringContaining('syntax after ES2023')],
  ['{ using a = b }', expect.stringContaining('syntax after ES2023')],
])('a built script may not have %s', (code, feature) => {
  expect(lackingInScript(code)).toContainEqual(feature)
})

test('it may have what came by 16.4, and an optional call of what did not', () => {
  const code = 'a.toSorted(); Object.values(a).filter(b); a.json(); /(?<=a)b/; class A { static {} }; a.isSubsetOf?.(b)'
  expect(lackingInScript(code)).toEqual([])
})

test.each([
  ['a { anchor-name: --a }', ['css anchor-name']],
  ['a { backdrop-filter: blur(1px) }', ['css backdrop-filter']],
  ['a { -webkit-backdrop-filter: blur(1px); backdrop-filter: blur(1px) }', []],
  ['a { color: light-dark(red, blue); width: 2cap }', ['css light-dark', 'css cap']],
  ['a { color: rgb(from red r g b) }', ['css relative colours']],
  ['a:popover-open { b { top: 0 } }', ['css :popover-open', 'css nesting']],
  ['@starting-style { a { top: 0 } } @media (scripting: none) {}', ['css @starting-style', 'css scripting']],
  ['a:has(b) { color: color-mix(in srgb, #12d, red); height: 100dvh }', []],
])('in the style sheet %s it finds %j', (css, features) => {
  expect(lackingInStyles(css)).toEqual(features)
})

test('in our source, types tell one `size` from another', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'muster-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  const config = join(folder, 'tsconfig.json')
  await writeFile(config, JSON.stringify({ compilerOptions: { lib: ['es2024', 'dom'], types: [], jsx: 'preserve' } }))
  const lines = [
    'new Map().size; new URLSearchParams().size',
    'const { bytes } = new Response(); new Response().json(); Response.json(1)',
    'navigator.storage.estimate(); navigator.vibrate?.(1); requestIdleCallback(() => {})',
    'const markup = <search><p popover="auto" id="a" /></search>',
  ]
  await writeFile(join(folder, 'a.tsx'), lines.join('\n'))
  expect(lackingInSource([config]).map(({ feature }) => feature)).toEqual([
    'URLSearchParams.size',
    'Response.bytes',
    'Response.json',
    'StorageManager.estimate',
    'requestIdleCallback',
    'html search',
    'html popover',
  ])
})
