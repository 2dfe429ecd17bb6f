export { BoxOfficePage } from './BoxOfficePage.tsx'
