export { PlaceSearch } from './PlaceSearch.tsx'
export { bundledTowns } from './towns.ts'
export { ZoneField } from './ZoneField.tsx'
