export { PrintPage } from './PrintPage.tsx'
export { PosterPage } from './PosterPage.tsx'
