export { PeriodView } from './PeriodView.tsx'
