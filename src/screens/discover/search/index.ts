export { DiscoverPage } from './DiscoverPage.tsx'
export { ThisWeek } from './ThisWeek.tsx'
