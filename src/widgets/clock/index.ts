export { useClockError, WrongClock } from './WrongClock.tsx'
