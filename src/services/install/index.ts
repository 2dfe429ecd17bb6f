export { installOffer, watchInstallOffers } from './install-offer.ts'
