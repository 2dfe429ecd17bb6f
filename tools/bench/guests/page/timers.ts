// Runs in the page before the app does.
{
  const nextFrame = () => new Promise<number>((resolve) => requestAnimationFrame(resolve))
  const contentOf = (selector: string) =>
    [...document.querySelectorAll(selector)].map(({ outerHTML }) => outerHTML).join()

  async function paintOfChange(selector: string): Promise<number> {
    const before = contentOf(selector)
    while (contentOf(selector) === before) await nextFrame()
    await new Promise((resolve) => setTimeout(resolve))
    return performance.now()
  }

  const timers = {
    elapsed: undefined as Promise<number> | undefined,

    /** Times from the next tap or key to the paint that changes what `selector` matches. */
    arm(type: 'click' | 'keydown', selector: string): void {
      timers.elapsed = new Promise((resolve) => {
        const time = ({ timeStamp }: Event) => resolve(paintOfChange(selector).then((at) => at - timeStamp))
        addEventListener(type, time, { once: true, capture: true })
      })
    },

    /** Scrolls on from the middle of the page, and gives the length of each frame. */
    async scroll(frames: number, pixelsPerFrame: number): Promise<number[]> {
      scrollTo(0, document.documentElement.scrollHeight / 3)
      await new Promise((resolve) => setTimeout(resolve, 2000))
      const lengths: number[] = []
      for (let last = await nextFrame(); lengths.length < frames; ) {
        scrollBy(0, pixelsPerFrame)
        const now = await nextFrame()
        lengths.push(now - last)
        last = now
      }
      scrollTo(0, 0)
      return lengths
    },
  }
  Object.assign(globalThis, { timers })
}
