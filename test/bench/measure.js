export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1]
}

export function milliseconds(work) {
  const start = performance.now()
  work()
  return performance.now() - start
}

/** The median time of each job in milliseconds. The jobs take turns, so that a busy moment hits them all. */
export function race(jobs, rounds = 11) {
  const times = jobs.map(() => [])
  for (let round = 0; round < rounds; round++)
    jobs.forEach((job, index) => times[index].push(milliseconds(job)))
  return times.map(median)
}

const format = (cell) =>
  typeof cell === 'number' ? cell.toLocaleString('en-US', { maximumSignificantDigits: 3 }) : (cell ?? '')

/** The Markdown of each table that this run has printed. */
export const printedTables = []

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map(
    (cells) => `| ${cells.map(format).join(' | ')} |`,
  )
  const markdown = `\n### ${title}\n\n${lines.join('\n')}`
  printedTables.push(markdown)
  console.log(markdown)
}
