export { InstallCard, InstallInvitation } from './Install.tsx'
export { watchInstallOffers } from './install-offer.ts'
export { registerServiceWorker } from './updates.ts'
