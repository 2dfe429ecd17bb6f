// A script of its own that runs beside the app's, also in browsers that cannot parse that. It can import nothing,
// and may use only what browsers had in 2016.

/** In each language, from the build. */
declare const TOO_OLD: { code: string; title: string; text: string }[]

{
  const isRecent = (): boolean => {
    try {
      // Lookbehind came with Safari 16.4, `color-mix` with Chrome 111 and `toSorted` with Firefox 115.
      const parts = [RegExp('(?<=a)b').test('ab'), CSS.supports('color', 'color-mix(in srgb, red, red)')]
      return parts.every(Boolean) && 'toSorted' in Array.prototype
    } catch {
      return false
    }
  }

  const root = document.getElementById('root')
  if (root && !isRecent()) {
    // With no root the app does not start. An event's details, which the page may have come with, stay readable.
    root.removeAttribute('id')
    root.hidden = !root.hasAttribute('data-stand-in')
    const notice = document.createElement('div')
    notice.setAttribute('role', 'alert')
    // The app's style sheet is too new for this browser as well.
    notice.style.cssText = 'max-width:36em;margin:0 auto;padding:3em 1.5em 1em;font:1rem/1.5 sans-serif'
    for (const { code, title, text } of TOO_OLD) {
      const section = document.createElement('section')
      section.lang = code
      section.innerHTML = '<h2 style="font-size:1.25em;margin:0"></h2><p style="margin:.5em 0 2em"></p>'
      ;[title, text].forEach((words, i) => section.children[i]?.appendChild(document.createTextNode(words)))
      const isPreferred = navigator.language.slice(0, 2) === code.slice(0, 2)
      notice.insertBefore(section, isPreferred ? notice.firstChild : null)
    }
    document.body.insertBefore(notice, document.body.firstChild)
  }
}
