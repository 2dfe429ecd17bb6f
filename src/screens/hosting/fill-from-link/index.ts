export { FillFromLink } from './FillFromLink.tsx'
