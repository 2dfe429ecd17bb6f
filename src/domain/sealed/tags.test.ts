import { expect, test } from 'vitest'
import { newKey } from './seal.ts'
import { readWindows, tagFor } from './tags.ts'

const EVENT_URI = 'at://did:plc:host/community.lexicon.calendar.event/party'

test('every record is found, however many there are, under a tag that no other has and that an edit keeps', async () => {
  const key = newKey()
  const stored = []
  const read = (using = key) =>
    readWindows(using, EVENT_URI, async (tags) => stored.filter(({ tag }) => tags.includes(tag)))
  for (let n = 0; n < 110; n++) stored.push({ uri: `record ${n}`, tag: tagFor(`record ${n}`, await read()) })

  const windows = await read()
  expect(windows.map(({ found }) => found.length)).toEqual([48, 48, 14, 0])
  expect(new Set(stored.map(({ tag }) => tag)).size).toBe(110)
  expect(tagFor('record 7', windows)).toBe(stored[7].tag)
  expect((await read(newKey())).flatMap(({ found }) => found)).toEqual([])
})
