/** The known name that is the fewest edits from `wanted`. A name that only lacks its parents counts as one edit. */
export function nearestName(wanted: string, names: Iterable<string>): string | undefined {
  let nearest: string | undefined
  let fewest = Infinity
  for (const name of names) {
    const edits = name.endsWith(`/${wanted}`) ? 1 : editDistance(wanted.slice(0, 100), name)
    if (edits < fewest) {
      fewest = edits
      nearest = name
    }
  }
  return nearest
}

export function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column)
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1]
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)))
    }
    row = next
  }
  return row.at(-1)!
}
