import { expect, test } from 'vitest'
import { addressesIn, mailDrafts } from './mail-drafts.ts'

test('finds each address once, in a header or a spreadsheet’s column', () => {
  const pasted = `"Zoé" <zoe@example.org>; ZOE@example.org,\n'o'neil@example.org\tnot an address @handle.example`
  expect(addressesIn(pasted).map((address) => address.toLowerCase())).toEqual(['zoe@example.org', "o'neil@example.org"])
})

test('a long list goes in Bcc, in links that a mail app takes, and no text adds a header', () => {
  const addresses = Array.from({ length: 200 }, (_, n) => `guest${n}&cc=x@example.org`)
  const drafts = mailDrafts(addresses, 'Fish &to=chips', 'Line\nLine').map(({ link }) => new URL(link))
  expect(drafts.flatMap(({ searchParams }) => searchParams.get('bcc').split(','))).toEqual(addresses)
  for (const { href, searchParams } of drafts) {
    expect(href.length).toBeLessThanOrEqual(1900)
    expect([...searchParams.keys()]).toEqual(['subject', 'body', 'bcc'])
  }
})
