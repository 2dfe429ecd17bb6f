export { AddressField } from './AddressField.tsx'
export { checkedAddress, explainFailure } from './failures.ts'
