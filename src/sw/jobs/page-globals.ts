// The OAuth library expects a page. It keeps sessions in IndexedDB, and in localStorage only a hint that we never read.
Object.assign(self, { window: self, localStorage: { getItem: () => null, setItem() {}, removeItem() {} } })
