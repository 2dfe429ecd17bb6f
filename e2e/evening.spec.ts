import { EVENT, PASS_KEY, PROOF, RSVP } from '../src/domain/records/nsids.ts'
import {
  button,
  downloaded,
  field,
  indexed,
  link,
  publish,
  readyForOffline,
  title,
  unfold,
  valuesOf,
} from './support/app.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'
import { fitCamera } from './support/signing.ts'

const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check()
const lineOf = (page, { handle }) => page.getByRole('listitem').filter({ hasText: handle })

async function publishEvening(page, coHosts) {
  await link(page, 'Create').click()
  await unfold(page)
  await field(page, 'Name').fill('Monthly meetup')
  await expect(page.getByRole('radio', { name: 'Free', exact: true })).toBeChecked()
  await field(page, 'Capacity').fill('60')
  await field(page, 'Extra guests').selectOption('1')
  await button(page, 'Add a question').click()
  await field(page, 'Question 1').and(page.getByRole('textbox')).fill('Which pizza?')
  await field(page, 'Kind of answer').selectOption('choice')
  await field(page, 'Required').check()
  // A row that was folded away opens again for its error.
  await button(page, 'Entry').click()
  await button(page, 'Publish').click()
  await expect(page.getByRole('alert')).toContainText('at least two options')
  await field(page, 'Options').fill('Margherita\n=Vegan')
  for (const [{ handle }, role] of coHosts) {
    await button(page, 'Add a co-host').click()
    await field(page, 'Their handle').fill(handle)
    await choose(page, role)
    await button(page, 'Invite').click()
    await expect(page.getByRole('dialog')).toBeHidden()
  }
  await publish(page)
  await expect(title(page)).toHaveText('Monthly meetup')
}

test('three phones run a full evening, with a waitlist, a question, a friend and two doors, and the owner away @slow', async ({
  page: noorsPhone,
  sandbox,
  newPerson,
  newDevice,
}) => {
  const [owner, maya, sam, noor] = await Promise.all(['Olga', 'Maya', 'Sam', 'Noor'].map((name) => newPerson(name)))
  const laptop = await newDevice({ ...DESKTOP, serviceWorkers: 'block' })
  await signIn(laptop.page, owner)
  await publishEvening(laptop.page, [
    [maya, 'Host'],
    [sam, 'Door staff'],
  ])
  await expect.poll(() => owner.list(EVENT)).toHaveLength(1)
  await laptop.context.close()
  const [event] = await owner.list(EVENT)
  const path = `/p/${owner.did}/e/${event.rkey}`
  await indexed(noorsPhone, event.uri)

  const [front, side] = [(await newDevice()).page, (await newDevice()).page]
  const showToSide = await fitCamera(side)
  await signIn(front, maya)
  await front.goto('/hosting')
  await front.getByRole('link', { name: /Olga invites you to co-host/ }).click()
  await button(front, 'Accept').click()
  await expect(front.getByText('Only Olga can edit this event')).toBeVisible()
  await signIn(side, sam)
  await side.goto(path)
  await button(side, 'Accept').click()
  await expect(link(side, 'Door')).toBeVisible()
  await side.goto(`${path}/guests`)
  await expect(side.getByText('you can only check guests in')).toBeVisible()

  // These answer from another app, and leave one place.
  const going = (guest) =>
    guest.put(RSVP, {
      status: `${RSVP}#going`,
      subject: { uri: event.uri, cid: event.cid },
      createdAt: new Date().toISOString(),
    })
  const crowd = await Promise.all(Array.from({ length: 59 }, () => sandbox.createAccount()))
  const answers = await Promise.all(crowd.map(going))
  await signIn(noorsPhone, noor)
  await noorsPhone.goto(path)
  await expect(noorsPhone.getByText('1 place left')).toBeVisible()
  await expect(link(noorsPhone, 'With Maya')).toBeVisible()
  await button(noorsPhone, 'Going').click()
  await field(noorsPhone, "Who's coming").selectOption('1')
  await button(noorsPhone, 'Send and answer “Going”').click()
  await expect(noorsPhone.getByRole('alert')).toHaveText('This is needed.')
  await field(noorsPhone, 'Which pizza?').selectOption('=Vegan')
  await button(noorsPhone, 'Send and answer “Going”').click()
  await expect(noorsPhone.getByText('number 1 on the waitlist')).toBeVisible()

  await link(front, 'Guests').click()
  await field(front, 'Find a guest').fill(noor.handle)
  await expect(lineOf(front, noor)).toContainText(/Waitlist, number 1.*\+1.*Which pizza\? =Vegan/)
  await button(front, 'Confirm Noor').click()
  await expect(front.getByRole('dialog')).toContainText('1 place more than the capacity of 60')
  await button(front, 'Cancel').click()
  await crowd[0].delete(RSVP, answers[0].rkey)
  await expect(noorsPhone.getByText("You're confirmed, with 1 friend")).toBeVisible()
  await expect(front.getByText('59 confirmed · 1 friend · Full')).toBeVisible()
  expect((await downloaded(front, 'Export CSV')).toString()).toContain(`"","1","'=Vegan"`)
  expect(JSON.stringify([await valuesOf(noor, RSVP), await owner.list(PROOF)])).not.toMatch(/Vegan|friends|recipient/)

  await link(noorsPhone, 'Show my pass').click()
  await expect.poll(() => noor.list(PASS_KEY)).toHaveLength(1)
  for (const door of [front, side]) {
    await door.goto(`${path}/door`)
    await expect(door.getByRole('status').filter({ hasText: 'Ready to work' })).toContainText('59 confirmed')
    await readyForOffline(door)
    await door.context().setOffline(true)
  }
  await choose(side, 'Scan')
  await showToSide(await noorsPhone.getByRole('img', { name: /Your pass/ }).screenshot())
  await expect(side.getByRole('dialog', { name: 'Admitted' })).toContainText('+1 friend')
  await field(front, 'Find a guest').fill(crowd[1].handle)
  await button(front, 'Check in').click()
  await button(front, 'Next guest').click()

  for (const door of [front, side]) await door.context().setOffline(false)
  await expect(front.getByRole('heading', { name: '3 people are in' })).toBeVisible()
  await field(front, 'Find a guest').fill(noor.handle)
  await expect(lineOf(front, noor)).toContainText('Sam')
})
