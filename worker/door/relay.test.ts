import { randomBytes } from 'node:crypto'
import { kCurrentWorker } from 'miniflare'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { logAddress } from '../../src/domain/door/log-address.ts'
import { DAY } from '../../src/lib/time/instants.ts'
import { IndexUnderTest, sharedSandbox } from '../testing/index-under-test.ts'

const sandbox = sharedSandbox()
let index, ledger
beforeAll(async () => {
  const adapt = (worker) => ({ ...worker, serviceBindings: { SELF: kCurrentWorker } })
  index = await IndexUnderTest.start(sandbox, { DAILY_WRITE_BUDGET: '100000' }, { adapt })
  ledger = await index.worker.database('ISSUER_DB')
})
afterAll(() => index?.stop())

const newSecret = () => randomBytes(32).toString('base64url')
const post = (method, body) => index.ask(method, {}, { method: 'POST', body: JSON.stringify(body) })
const put = (secret, ...texts) => post('putDoorPages', { pages: texts.map((data) => ({ secret, data })) })
const read = async (secret, after?) => post('getDoorPages', { logs: [{ address: await logAddress(secret), after }] })
const dataOf = ({ pages }) => pages.map(({ data }) => data)
const written = async () => (await ledger.prepare('SELECT * FROM door_days').all()).results

it('gives a long log whole and in order, and reading writes nothing', async () => {
  const secret = newSecret()
  const texts = Array.from({ length: 275 }, (_, n) => btoa(`page ${n}`))
  for (let at = 0; at < texts.length; at += 25) await put(secret, ...texts.slice(at, at + 25))
  const before = await written()
  const first = await read(secret)
  const rest = await read(secret, first.pages.at(-1).seq)
  expect([first.more, rest.more]).toEqual([true, false])
  expect([...dataOf(first), ...dataOf(rest)]).toEqual(texts)
  expect(await written()).toEqual(before)
})

it('does not let someone who knows the address add to a log', async () => {
  const secret = newSecret()
  await put(secret, 'b3du')
  const address = await logAddress(secret)
  expect((await put(address, 'b3RoZXI=')).message).toContain('"secret" must be 32 bytes')
  await put(address.padEnd(43, 'A'), 'b3RoZXI=')
  expect(dataOf(await read(secret))).toEqual(['b3du'])
})

it('refuses a page that is too long or is not base64', async () => {
  expect((await put(newSecret(), 'A'.repeat(12_004))).message).toContain('"pages" is not valid')
  expect((await put(newSecret(), '<p>')).message).toContain('"data" must be base64')
})

it('drops pages after a week, and a reader who was ahead still gets the next', async () => {
  const secret = newSecret()
  await put(secret, 'b2xk')
  const { SELF } = await index.worker.bindings()
  const after = async (days) => {
    await SELF.scheduled({ scheduledTime: new Date(Date.now() + days * DAY) })
    return read(secret)
  }
  const [{ seq }] = (await after(6)).pages
  expect(dataOf(await after(8))).toEqual([])
  await put(secret, 'bmV3')
  expect(dataOf(await read(secret, seq))).toEqual(['bmV3'])
})

it.each(['pages = 15000, bytes = 0', 'pages = 0, bytes = 32000000'])('only reads on a day with %s', async (used) => {
  const secret = newSecret()
  await put(secret, 'a2VwdA==')
  await ledger.exec(`UPDATE door_days SET ${used}`)
  expect(await put(secret, 'bW9yZQ==')).toMatchObject({ error: 'DailyLimitReached' })
  expect(dataOf(await read(secret))).toEqual(['a2VwdA=='])
  await ledger.exec('DELETE FROM door_days')
})
