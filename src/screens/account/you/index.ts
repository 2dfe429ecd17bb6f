export { YouPage } from './YouPage.tsx'
