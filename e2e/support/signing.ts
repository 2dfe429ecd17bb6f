import { expect, type Page } from '@playwright/test'
import { authorize } from '../../tools/browser/sign-in.ts'
import type { Sandbox, SandboxAccount } from '../../tools/sandbox/index.ts'
import { MAILBOX_PATH } from '../../tools/sandbox/mailbox.ts'
import { button, field } from './app.ts'

/** On the signing key's page, asks for the emailed code, reads it from the sandbox's mailbox and enters it. */
export async function enterEmailedCode(page: Page, sandbox: Sandbox, { handle }: SandboxAccount): Promise<void> {
  await button(page, 'Email me a code').click()
  await expect(page.getByRole('link', { name: /demo account's email/ })).toHaveAttribute(
    'href',
    `${sandbox.pdsUrl}${MAILBOX_PATH}?handle=${handle}`,
  )
  const mail = await fetch(`${sandbox.pdsUrl}${MAILBOX_PATH}?handle=${handle}`, {
    headers: { accept: 'application/json' },
  })
  const [{ code }]: [{ code: string }] = await mail.json()
  await field(page, 'Code from the email').fill(code)
  await button(page, 'Publish the key').click()
}

/** Goes through the guided set-up, for an account that is signed in and has no key. */
export async function setUpKey(page: Page, sandbox: Sandbox, host: SandboxAccount): Promise<void> {
  await page.goto('/badges/key')
  await button(page, 'Continue to your account').click()
  await page.waitForURL('/signin')
  await button(page, 'Sign in').click()
  await authorize(page, host)
  await enterEmailedCode(page, sandbox, host)
  await expect(page.getByText('This device can sign for you')).toBeVisible()
}

/** Gives the page a camera, and returns the way to hold a picture up to it. */
export async function fitCamera(page: Page): Promise<(png: Buffer) => Promise<void>> {
  await page.addInitScript(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 640, height: 640 })
    const context = canvas.getContext('2d')
    let picture: ImageBitmap | undefined
    // A little askew, as a hand would hold it.
    context?.setTransform(0.99, 0.1, -0.1, 0.99, 40, -20)
    setInterval(() => picture && context?.drawImage(picture, 80, 80, 460, 460), 100)
    navigator.mediaDevices.getUserMedia = async () => canvas.captureStream(10)
    const holdUp = async (bytes: number[]) => {
      picture = await createImageBitmap(new Blob([new Uint8Array(bytes)]))
    }
    Object.assign(globalThis, { holdUp })
  })
  return (png) => page.evaluate(`holdUp(${JSON.stringify([...png])})`)
}
