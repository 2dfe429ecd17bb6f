import { writeFile } from 'node:fs/promises'
import { devices, expect } from '@playwright/test'
import { By, error, type WebDriver, type WebElement } from 'selenium-webdriver'
import { launchWebKit } from '../../tools/browser/webkit.ts'
import { test as base, type Person } from './fixtures.ts'

/** An iPhone 15's, in pixels. WebKitGTK reports none, so they are set on the app's own variables. */
export const SAFE_AREA = { top: 59, bottom: 34 }

/** What happens to a command while the page is being redrawn or replaced. */
const PASSING = [
  error.NoSuchElementError,
  error.StaleElementReferenceError,
  error.ElementClickInterceptedError,
  error.ElementNotInteractableError,
  error.NoSuchFrameError,
]

/** Safari's engine, in a narrow window and under an iPhone's name. */
export class IPhone {
  readonly driver: WebDriver
  readonly #origin: string

  constructor(driver: WebDriver, origin: string) {
    this.driver = driver
    this.#origin = origin
  }

  goto = (path: string): Promise<void> => this.driver.get(new URL(path, this.#origin).href)

  /** Polls what a script gives. It fails while the page is being replaced. */
  expect = (script: string) => expect.poll(() => this.driver.executeScript(`return ${script}`).catch(String))

  /** The text of the running app, and not of a stand-in. */
  text = () => this.expect("document.querySelector('[data-stand-in]') ? '' : document.body.innerText")

  async #act(xpath: string, act: (element: WebElement) => Promise<void>): Promise<void> {
    const attempt = async () => {
      try {
        const element = await this.driver.findElement(By.xpath(`(${xpath})[not(ancestor-or-self::*[@inert])][last()]`))
        await this.driver.executeScript("arguments[0].scrollIntoView({ block: 'center' })", element)
        await act(element)
        return 'done'
      } catch (cause) {
        if (PASSING.some((type) => cause instanceof type)) return String(cause)
        throw cause
      }
    }
    await expect.poll(attempt, { message: xpath, intervals: [100] }).toBe('done')
  }

  tap = (name: string): Promise<void> =>
    this.#act(
      `(//button | //a | //label)[normalize-space() = "${name}" or @aria-label = "${name}"][not(@disabled)]`,
      (element) => element.click(),
    )

  /** Types into the field with this label or name. */
  fill = (label: string, text: string): Promise<void> =>
    this.#act(
      `//input[@id = //label[. = "${label}"]/@for or @aria-label = "${label}" or @name = "${label}"]`,
      (field) => field.sendKeys(text),
    )

  async chooseFile(name: string, contents: Buffer): Promise<void> {
    const path = test.info().outputPath(name)
    await writeFile(path, contents)
    await this.#act('//input[@type = "file"]', (field) => field.sendKeys(path))
  }

  /** Ends as soon as the person has agreed, while the app has yet to come back. */
  async authorize({ password }: Person): Promise<void> {
    await this.fill('password', password)
    await this.tap('Sign in')
    await this.tap('Authorize')
  }

  async signIn(person: Person): Promise<void> {
    await this.goto('/signin')
    await this.fill('Handle', person.handle)
    await this.tap('Sign in')
    await this.authorize(person)
    await this.driver.wait(async () => (await this.driver.getCurrentUrl()) === `${this.#origin}/`, 30_000, '', 10)
  }

  /** Does something in another tab, on a page of the app's origin that has no script. Gives a way to close that. */
  async inAnotherTab(work: () => Promise<unknown>): Promise<() => Promise<void>> {
    const { driver } = this
    const app = await driver.getWindowHandle()
    await driver.switchTo().newWindow('tab')
    const other = await driver.getWindowHandle()
    await this.goto('/icon.svg')
    await work()
    await driver.switchTo().window(app)
    return async () => {
      await driver.switchTo().window(other)
      await driver.close()
      await driver.switchTo().window(app)
    }
  }

  /** Gives the screen a notch, and keeps a picture of it among the test's results. */
  async screenshot(name: string): Promise<void> {
    for (const [edge, size] of Object.entries(SAFE_AREA))
      await this.driver.executeScript(`document.documentElement.style.setProperty('--safe-${edge}', '${size}px')`)
    await this.driver.executeScript(
      'return new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn, 100)))',
    )
    await writeFile(test.info().outputPath(`${name}.png`), await this.driver.takeScreenshot(), 'base64')
  }
}

export const test = base.extend<{ iphone: IPhone }>({
  iphone: async ({ baseURL }, provide, info) => {
    const { driver, close } = await launchWebKit([`--user-agent=${devices['iPhone 15'].userAgent}`])
    try {
      await driver.manage().setTimeouts({ pageLoad: 30_000 })
      await driver.manage().window().setRect({ width: 390, height: 890 })
      const iphone = new IPhone(driver, String(baseURL))
      await provide(iphone)
      if (info.status !== info.expectedStatus) await iphone.screenshot('failure')
    } finally {
      await close()
    }
  },
})
