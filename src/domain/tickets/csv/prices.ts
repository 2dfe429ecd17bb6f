export type DecimalMark = '.' | ','

/** The digits and marks of a price, without its currency or the spaces that group its thousands. */
function figureOf(cell: string): string | undefined {
  if (/^(free|gratuit|gratis|kostenlos|[-–])$/i.test(cell)) return '0'
  const figure = /^[\p{L}\p{Sc}]{0,4}(\d[\d.,]*)[\p{L}\p{Sc}]{0,4}$/u
  return figure.exec(cell.normalize('NFKC').replace(/[\s'’]/g, ''))?.[1]
}

/** Undefined unless the cell is an amount when `mark` is its decimal mark. */
export function readPrice(cell: string, mark: DecimalMark): number | undefined {
  const figure = figureOf(cell) ?? ''
  const dotted = mark === '.' ? figure : figure.replace(/[.,]/g, (found) => (found === ',' ? '.' : ','))
  return /^(\d+|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d+)?$/.test(dotted) ? Number(dotted.replaceAll(',', '')) : undefined
}

const marksFor = (cell: string): DecimalMark[] =>
  (['.', ','] as const).filter((mark) => readPrice(cell, mark) !== undefined)

/** As "1.250" is, which may be a thousand times more or less. */
export const isAmbiguousPrice = (cell: string): boolean =>
  marksFor(cell).length === 2 && readPrice(cell, '.') !== readPrice(cell, ',')

/** The mark that all of a file's unambiguous prices use, if they show one. */
export function impliedMark(cells: string[]): DecimalMark | undefined {
  const [mark, other] = new Set(cells.map(marksFor).flatMap((marks) => (marks.length === 1 ? marks : [])))
  return other ? undefined : mark
}
