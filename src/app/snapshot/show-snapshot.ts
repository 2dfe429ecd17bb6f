// The service worker writes this into the page, to run before anything else, so it can import nothing. It goes by the
// page's own clock, zone and languages.
{
  const [data, root, app] = ['snapshot', 'root', 'app'].map((id) => document.getElementById(id))
  const snapshot: import('../../domain/snapshot.ts').AgendaSnapshot = JSON.parse(data?.textContent ?? '')
  data?.remove()

  const now = Date.now()
  const frame = snapshot.frames.find(({ from, until }) => from <= now && now < until)
  const isRight =
    frame &&
    snapshot.browserLanguages.join() === navigator.languages.join() &&
    snapshot.zone === new Intl.DateTimeFormat().resolvedOptions().timeZone
  if (isRight && root) {
    document.documentElement.lang = snapshot.language
    document.title = snapshot.title
    root.dataset.standIn = ''
    root.innerHTML = frame.parts.map((place) => snapshot.parts[place]).join('')
  }

  const startApp = () => void import(app?.getAttribute('href') ?? '')
  // The app would hold up the paint. A page out of sight has no paint to wait for.
  if (isRight && !document.hidden) requestAnimationFrame(() => setTimeout(startApp))
  else startApp()
}
