export { UnfetchedPast } from './UnfetchedPast.tsx'
