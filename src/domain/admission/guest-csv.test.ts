import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { guestListCsv } from './guest-csv.ts'

test.each([
  ['=1+1', "'=1+1"],
  ['@alice.test', "'@alice.test"],
  [' \u200B-2\nmore', "' \u200B-2\nmore"],
  ['＝A1', "'＝A1"],
  ['Zoë;+1', "Zoë;'+1"],
  ['Marie-Ève, "M"', 'Marie-Ève, "M"'],
  [undefined, ''],
])('the CSV cell %j becomes %j', (cell, written) => {
  expect(
    Papa.parse(
      guestListCsv([
        ['Name', 'Place'],
        [cell, 1],
      ]),
    ).data,
  ).toEqual([
    ['Name', 'Place'],
    [written, '1'],
  ])
})
