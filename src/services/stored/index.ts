export { useSetting, useStored } from './use-stored.ts'
