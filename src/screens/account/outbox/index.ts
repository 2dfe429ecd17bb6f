export { OutboxPage } from './OutboxPage.tsx'
export { UnsentInFile } from './UnsentInFile.tsx'
