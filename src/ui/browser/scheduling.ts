/** Lets the browser paint and take input. A timer would wait a second in a tab that is out of sight. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel()
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close())
    port2.postMessage(undefined)
  })
}

const LONGEST_WAIT = 1000

/** Resolves when the page has nothing to do, or has had something for a second. Safari cannot tell, and waits a frame. */
export const whenIdle = (): Promise<unknown> =>
  new Promise((resolve) =>
    typeof requestIdleCallback === 'function' && !document.hidden
      ? requestIdleCallback(resolve, { timeout: LONGEST_WAIT })
      : setTimeout(resolve, 20),
  )
