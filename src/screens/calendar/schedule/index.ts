export { PeriodView } from './PeriodView.tsx'
export { TimeGrid } from './TimeGrid.tsx'
