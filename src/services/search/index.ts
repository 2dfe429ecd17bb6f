export type { SearchApi } from './search-worker.ts'
export { searchWorker } from './start.ts'
