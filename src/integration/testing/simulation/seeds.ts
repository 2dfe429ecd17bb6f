/** Those in `MUSTER_SCHEDULES`, or else the usual ones. */
export const seedsToRun = (usual: string): number[] =>
  (process.env.MUSTER_SCHEDULES ?? usual).split(',').flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number)
    if (!(first <= last)) throw new Error('MUSTER_SCHEDULES must be seeds or ranges of them, such as 17,100-200')
    return Array.from({ length: last - first + 1 }, (_, i) => first + i)
  })
