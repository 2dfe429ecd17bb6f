import { Store } from './database.ts'

/** This device's store. Everything below the features takes a store as an argument, so tests can run several. */
export const device = new Store('muster')
