import Papa from 'papaparse'

/**
 * Where a spreadsheet could see a formula begin: at the start of a cell, and after a character at which it may start a
 * new one, since it splits on semicolons in many locales whatever the quotes say.
 */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[\s\p{C}"]*[=+\-@＝＋－＠])/gu
/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF'

export type Cell = string | number | undefined

/** A guest list as CSV, its translated headings being the first row. No cell can run as a formula. */
export function guestListCsv(rows: readonly (readonly Cell[])[]): string {
  const inert = rows.map((row) => row.map((cell) => String(cell ?? '').replace(FORMULA_START, "'")))
  return BYTE_ORDER_MARK + Papa.unparse(inert, { quotes: true })
}
