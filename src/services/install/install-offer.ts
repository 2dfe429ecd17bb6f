import { Signal } from '../../ui/state/signal.ts'

interface InstallPromptEvent extends Event {
  prompt(): Promise<unknown>
}

declare global {
  interface WindowEventMap {
    beforeinstallprompt: InstallPromptEvent
  }
}

/** The browser's own prompt, or `ios` where installing is done by hand. Undefined if installed or not possible. */
export const installOffer = new Signal<InstallPromptEvent | 'ios' | undefined>(undefined)

/** Whether this is the installed app on an iPhone or iPad. No other system has the property. */
export const isOnHomeScreen = (): boolean => 'standalone' in navigator && navigator.standalone === true

/** Must run at launch: the browser makes its offer once, early. */
export function watchInstallOffers(): void {
  if (isOnHomeScreen() || matchMedia('(display-mode: standalone)').matches) return
  // An iPad calls itself a Mac, but no Mac has a touch screen.
  const { userAgent, maxTouchPoints } = navigator
  if (/iPhone|iPad|iPod/.test(userAgent) || (userAgent.includes('Macintosh') && maxTouchPoints > 1))
    installOffer.set('ios')
  addEventListener('beforeinstallprompt', (event) => {
    event.preventDefault()
    installOffer.set(event)
  })
  addEventListener('appinstalled', () => installOffer.set(undefined))
}
