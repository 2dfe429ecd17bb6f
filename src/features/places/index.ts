export { PlaceSearch } from './PlaceSearch.tsx'
export { bundledTowns } from './towns.ts'
