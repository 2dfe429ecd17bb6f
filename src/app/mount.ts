import type { ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { nextTask } from '../ui/browser/scheduling.ts'
import { liveQueriesDrawn } from '../ui/state/use-live.ts'

/** Every screen has a heading once it knows what it is showing, even if that is a failure. */
function headingDrawn(container: HTMLElement): Promise<void> {
  return new Promise((resolve) => {
    const check = () => container.querySelector('h1') && resolve(observer.disconnect())
    const observer = new MutationObserver(check)
    observer.observe(container, { childList: true, subtree: true })
    check()
  })
}

async function screenDrawn(container: HTMLElement): Promise<void> {
  await headingDrawn(container)
  await liveQueriesDrawn()
}

/** A longer press is no tap. */
const LONGEST_TAP = 600

/** Gives a way to wait for the end of a tap that is under way, which would be lost if its link were taken away. */
function watchTaps(standIn: HTMLElement): () => Promise<unknown> | undefined {
  let tapEnded: Promise<unknown> | undefined
  standIn.addEventListener('pointerdown', () => {
    tapEnded = new Promise((resolve) => {
      for (const end of ['click', 'pointercancel']) standIn.addEventListener(end, () => resolve(nextTask()))
      setTimeout(resolve, LONGEST_TAP)
    })
  })
  return () => tapEnded
}

function takeOver(standIn: HTMLElement, container: HTMLElement): void {
  const focusedLink = document.activeElement?.getAttribute('href')
  standIn.replaceWith(container)
  if (focusedLink) container.querySelector<HTMLElement>(`a[href="${CSS.escape(focusedLink)}"]`)?.focus()
}

/**
 * Draws the app in `root`, and resolves once its first screen is whole. If the page came with a stand-in for that
 * screen, the app is drawn out of sight and takes its place then, so that nothing flashes.
 */
export async function mount(root: HTMLElement, app: ReactNode): Promise<void> {
  const draw = (container: HTMLElement) => flushSync(() => createRoot(container).render(app))
  if (!root.hasAttribute('data-stand-in')) {
    draw(root)
    return screenDrawn(root)
  }
  const container = Object.assign(document.createElement('div'), { id: root.id })
  const tapEnded = watchTaps(root)
  const { scrollY } = window
  draw(container)
  // The router starts at the top, and the person may have scrolled the stand-in.
  if (scrollY) scrollTo(0, scrollY)
  await screenDrawn(container)
  await tapEnded()
  takeOver(root, container)
}
