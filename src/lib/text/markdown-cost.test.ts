import { expect, test } from 'vitest'
import { isAffordableMarkdown } from './markdown-cost.ts'

test.each([
  ['unmatched emphasis', '*a_ '.repeat(12_500)],
  ['the same in many paragraphs', `${'*a_ '.repeat(400)}\n\n`.repeat(30)],
  ['unclosed links', '![[]()'.repeat(8000)],
  ['nested quotes', '>'.repeat(3000)],
  ['nested quotes after a carriage return', `a\r${'>\t'.repeat(3000)}`],
  ['nested lists', `${'- 1. '.repeat(1500)}a`],
  ['a very wide table', `${'|a'.repeat(2000)}\n${'|-'.repeat(2000)}\n${'a\n'.repeat(500)}`],
  ['thousands of items', '1. a\n\n'.repeat(8000)],
])('%s would take too long', (_, text) => {
  expect(isAffordableMarkdown(text)).toBe(false)
})

test('a long programme, with emphasis, links, lists, quotes and a table, is drawn', () => {
  const talk = '## A talk\n\n**Who:** [Ada](https://example.org/a_b), on _engines_.\n\n> - one\n>   - two\n\n'
  const table = `| Time | Room | Talk |\n|---|---|---|\n${'| 10:00 | **A** | Engines |\n'.repeat(100)}`
  expect(isAffordableMarkdown(talk.repeat(200) + table)).toBe(true)
})
