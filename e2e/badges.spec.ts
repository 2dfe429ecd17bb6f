import { readFile } from 'node:fs/promises'
import { BADGE_AWARD, BADGE_DEFINITION, PROOF } from '../src/domain/records/nsids.ts'
import { button, field, link, readyForOffline, repeatUntilShown, title, valuesOf } from './support/app.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'
import { enterEmailedCode, setUpKey } from './support/signing.ts'

async function defineBadge(page, name) {
  await page.goto('/badges/give')
  await button(page, 'New badge').click()
  await field(page, 'Name').fill(name)
  await button(page, 'Create badge').click()
}

const verdict = (page, text) => expect(page.getByRole('status').filter({ hasText: text })).toBeVisible()

test('with no set-up: award, claim, a stranger sees it verified, a copy fails, withdrawing shows, and awarding again mends it', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const [host, guest, thief] = [await newPerson(), await newPerson(), await newPerson()]
  const laptop = (await newDevice(DESKTOP)).page
  await signIn(laptop, host)
  await signIn(page, guest)
  const asked = []
  page
    .context()
    .on('request', (request) => decodeURIComponent(request.url()).includes(host.did) && asked.push(request.url()))
  await defineBadge(laptop, 'Spoke Truer')
  await expect(title(laptop)).toHaveText('Spoke Truer')
  const adminPage = laptop.url()
  await defineBadge(laptop, ' spoke  truer')
  await expect(laptop.getByText('You already have a badge of this name')).toBeVisible()
  await laptop.goto(adminPage)
  await field(laptop, 'Their handle').fill(`@${guest.handle}`)
  await button(laptop, 'Award').click()

  // The guest has had nothing to do with this host, so nothing is asked about them before a tap.
  await link(page, 'Badges').click()
  const unchecked = page.getByRole('link', { name: /Not checked yet/ })
  await expect(unchecked).toBeVisible()
  expect(asked).toEqual([])
  await unchecked.click()
  await verdict(page, 'Signed by the host')
  expect(asked).not.toEqual([])
  await button(page, 'Decline').click()
  await page.getByText('Declined', { exact: true }).click()
  await page.getByRole('link', { name: /Spoke Truer/ }).click()
  await button(page, 'Claim').click()
  await expect.poll(() => guest.list(BADGE_AWARD)).toHaveLength(1)
  expect(await host.list(BADGE_DEFINITION)).toHaveLength(1)

  const { page: stranger, context } = await newDevice()
  await stranger.goto(`/p/${guest.handle}`)
  await stranger.getByRole('link', { name: /Spoke Truer.*Signed by the host/ }).click()
  await verdict(stranger, `${host.displayName} (@${host.handle}) signed it`)
  await readyForOffline(stranger)
  await context.setOffline(true)
  await stranger.reload()
  await verdict(stranger, /Signed by the host.*evidence from/)
  await context.setOffline(false)
  const certificate = stranger.url()

  const [{ rkey, value }] = await guest.list(BADGE_AWARD)
  await thief.put(BADGE_AWARD, { ...value, did: thief.did }, rkey)
  await stranger.goto(`/p/${thief.did}/b/${rkey}`)
  await verdict(stranger, 'Altered or copied')

  await button(laptop, `Withdraw from ${guest.displayName}`).click()
  await expect.poll(() => host.list(PROOF)).toEqual([])
  await repeatUntilShown(
    () => stranger.goto(certificate),
    stranger.getByRole('status').filter({ hasText: 'Withdrawn' }),
  )

  await field(laptop, 'Their handle').fill(guest.handle)
  await button(laptop, 'Award').click()
  const awardedAgain = link(page, 'See the new award of this badge')
  await expect(awardedAgain).toBeVisible()
  await page.reload()
  await verdict(page, 'Withdrawn')
  await awardedAgain.click()
  await button(page, 'Claim').click()
  await expect.poll(() => valuesOf(guest, BADGE_AWARD)).not.toEqual([value])
  await verdict(page, 'Signed by the host')
  await expect(awardedAgain).toBeHidden()
  await button(page, 'Remove from my shelf').click()
  await expect.poll(() => guest.list(BADGE_AWARD)).toEqual([])
})

test('a key is published to the PLC, signs a badge handed over by link, is backed up, restored and rotated @no-worker @slow', async ({
  page,
  sandbox,
  newPerson,
  newDevice,
}) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const plcData = async () => (await fetch(`${sandbox.plcUrl}/${host.did}/data`)).json()
  const before = await plcData()
  const { page: laptop } = await newDevice({ ...DESKTOP, permissions: ['clipboard-read', 'clipboard-write'] })
  await signIn(laptop, host)
  await setUpKey(laptop, sandbox, host)
  expect(await plcData()).toEqual({
    ...before,
    verificationMethods: { ...before.verificationMethods, attestations: expect.stringMatching(/^did:key:zDn/) },
  })

  for (const label of ['Passphrase', 'Passphrase again']) await field(laptop, label).fill('a long enough phrase')
  const downloading = laptop.waitForEvent('download')
  await button(laptop, 'Download backup').click()
  const backup = await readFile(await (await downloading).path())

  await defineBadge(laptop, 'Night Owl')
  await field(laptop, 'Their handle').fill(guest.handle)
  const adminPage = laptop.url()
  await laptop.getByRole('radio', { name: 'Sign it and hand it over' }).check()
  await button(laptop, 'Award').click()
  await button(laptop, 'Share the link').click()
  await expect.poll(() => laptop.evaluate(() => navigator.clipboard.readText())).toContain('/claim#')
  const offerLink = await laptop.evaluate(() => navigator.clipboard.readText())

  await page.goto(offerLink)
  await button(page, `Sign in as ${guest.displayName}`).click()
  await page.waitForURL('/signin')
  await signIn(page, guest)
  await button(page, 'Claim').click()
  await expect
    .poll(() => valuesOf(guest, BADGE_AWARD))
    .toMatchObject([
      { signatures: [{ $type: 'community.lexicon.attestations.signature', key: `${host.did}#attestations` }] },
    ])
  const certificate = page.url()
  await page.goto(offerLink)
  await expect(link(page, 'You have this badge')).toBeVisible()
  expect(await host.list(PROOF)).toEqual([])

  const stranger = (await newDevice()).page
  await stranger.goto(certificate)
  await verdict(stranger, 'Signed by the host')

  await signIn(stranger, host)
  await stranger.goto('/badges/key')
  await stranger
    .locator('input[type=file]')
    .setInputFiles({ name: 'key.json', mimeType: 'application/json', buffer: backup })
  await field(stranger, 'Passphrase').fill('a long enough phrase')
  await button(stranger, 'Restore').click()
  await expect(stranger.getByText('This device can sign for you')).toBeVisible()

  await stranger.goto(adminPage)
  await field(stranger, 'Their handle').fill(guest.handle)
  await stranger.getByRole('radio', { name: 'Sign it and hand it over' }).check()

  const { attestations } = (await plcData()).verificationMethods
  await laptop.goto('/badges/key')
  await button(laptop, 'Replace the key').click()
  await enterEmailedCode(laptop, sandbox, host)
  await expect.poll(async () => (await plcData()).verificationMethods.attestations).not.toBe(attestations)
  await page.goto(certificate)
  await verdict(page, 'Signed with a retired key')

  await button(stranger, 'Award').click()
  await expect(stranger.getByRole('alert').filter({ hasText: 'signing key has been retired' })).toBeVisible()
  await expect(stranger.getByText('Nothing was awarded')).toBeVisible()
  expect(await host.list(PROOF)).toEqual([])
})

test('a badge is waiting for alice.test @no-worker', async ({ page }) => {
  await signIn(page, { handle: 'alice.test', password: 'muster-demo' })
  await link(page, 'Badges').click()
  await expect(page.getByRole('heading', { name: 'A badge is waiting for you' })).toBeVisible()
})
