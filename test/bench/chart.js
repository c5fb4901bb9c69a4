// Draws docs/ratios.svg from the tables that the benchmark prints: `node test/bench/chart.js < output.md`.
import { readFileSync, writeFileSync } from 'node:fs'

/** The one peer that is in every comparison, and so gets a column of its own. */
const MAIN_PEER = 'TanStack'
const PEERS = [MAIN_PEER, 'React Router', 'wouter', 'chicane', 'rou3']

/** Titles and labels that say too little away from their tables. */
const PLAINER = new Map([
  ['URLs', 'Plain routes'],
  ['Size', 'Size, minified and gzipped'],
  ['500', '500 routes and links'],
  ['basic', 'basic import'],
])

function plainly(text) {
  const bare = text.replace(/,? in Chromium .*| \([^)]*\)$/, '').replaceAll('`', '')
  return PLAINER.get(bare) ?? bare
}

function readTables(markdown) {
  const cellsOf = (line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim())
  const tables = []
  let title = ''
  for (const [, heading, table] of markdown.matchAll(/^#+ (.*)|((?:^\|.*\r?\n?)+)/gm)) {
    title = heading ?? title
    if (!table) continue
    const [header, , ...rows] = table.trim().split('\n').map(cellsOf)
    tables.push({ title, header, rows })
  }
  return tables
}

/** `TanStack, basic` is the router `TanStack` in the variant `basic`. */
function entry(name, cell = '') {
  const router = ['pathpair', ...PEERS].find((known) => name.startsWith(known))
  return { router, variant: /, (.*)/.exec(name)?.[1], figure: Number(cell.replaceAll(',', '')) }
}

const isPeer = ({ router, figure }) => PEERS.includes(router) && figure > 0

/** For a table with a column for each router. */
function compareColumns({ header, rows }) {
  return rows.map((cells) => {
    const entries = header.map((name, index) => entry(name, cells[index]))
    return { label: cells[0], own: entries[header.indexOf('pathpair')], peers: entries.filter(isPeer) }
  })
}

/**
 * For a table with a row for each router, by its first figure. Rows of one variant are compared. A peer's row with no
 * variant goes with our first row, or with all of ours if no peer has a variant.
 */
function compareRows({ rows }) {
  const entries = rows.map(([name, cell]) => entry(name, cell))
  const peers = entries.filter(isPeer)
  const hasVariants = peers.some(({ variant }) => variant)
  return entries
    .filter(({ router }) => router === 'pathpair')
    .map((own, index) => ({
      label: own.variant ?? own.router,
      own,
      peers: peers.filter(({ variant }) => (variant ? variant === own.variant : index === 0 || !hasVariants)),
    }))
}

function toRatios({ label, own, peers }) {
  const ratioTo = (peer) => peer && { peer: peer.router, ratio: own.figure / peer.figure }
  const others = peers.filter(({ router }) => router !== MAIN_PEER)
  return {
    label: plainly(label),
    main: ratioTo(peers.find(({ router }) => router === MAIN_PEER)),
    best: ratioTo(others.toSorted((a, b) => a.figure - b.figure)[0]),
  }
}

/** Each table's ratios: to the main peer, and to the best of the others. A figure that no peer has is left out. */
export function readRatios(markdown) {
  return readTables(markdown)
    .map((table) => ({
      title: plainly(table.title),
      rows: (table.header.includes('pathpair') ? compareColumns(table) : compareRows(table))
        .filter(({ own, peers }) => own.figure > 0 && peers.length > 0)
        .map(toRatios),
    }))
    .filter(({ rows }) => rows.length > 0)
}

const WIDTH = 880
const MARGIN = 16
const TOP = 112
const ROW = 20
/** Where each column has its line at 1. */
const COLUMNS = [
  { key: 'main', x: 470, title: 'Against TanStack Router' },
  { key: 'best', x: 725, title: 'Against the best other one measured' },
]
const PIXELS_PER_DOUBLING = 28
const MAX_DOUBLINGS = 3.5
const TICKS = [0.125, 0.25, 0.5, 1, 2, 4, 8]

// The chart has its own background, so it is readable even where a page's theme is not the system's.
const STYLE = `
  svg { --paper: #fff; --ink: #1f2328; --faint: #59636e; --grid: #e4e8ec; --win: #0969da; --loss: #bc4c00 }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --ink: #f0f6fc; --faint: #9198a1; --grid: #262c36; --win: #4493f8; --loss: #f0883e }
  }
  text { font: 13px system-ui, sans-serif; fill: var(--ink) }
  .paper { fill: var(--paper) } .title { font-weight: 600 } .note { fill: var(--faint); font-size: 12px }
  .grid { stroke: var(--grid) } .one { stroke: var(--ink) } .win { fill: var(--win) } .loss { fill: var(--loss) }
`

const escapeXml = (words) => words.replaceAll('&', '&amp;').replaceAll('<', '&lt;')

function text(x, y, words, { kind, anchor } = {}) {
  const attributes = (kind ? ` class="${kind}"` : '') + (anchor ? ` text-anchor="${anchor}"` : '')
  return `<text x="${x}" y="${y}"${attributes}>${escapeXml(words)}</text>`
}

function offsetOf(ratio) {
  const doublings = Math.max(-MAX_DOUBLINGS, Math.min(MAX_DOUBLINGS, Math.log2(ratio)))
  return Math.round(doublings * PIXELS_PER_DOUBLING)
}

/** A bar from the line at 1, with its figure on the other side. One that runs off the scale ends in a point. */
function bar(x, y, { peer, ratio }) {
  const isWin = ratio < 1
  const side = isWin ? -1 : 1
  const length = offsetOf(ratio)
  const point = Math.abs(Math.log2(ratio)) > MAX_DOUBLINGS ? 8 * side : 0
  const figure = ratio.toLocaleString('en-US', { maximumSignificantDigits: isWin ? 2 : 3 })
  const label = peer === MAIN_PEER ? figure : `${figure} ${peer}`
  return [
    `<path class="${isWin ? 'win' : 'loss'}" d="M${x} ${y - 11}h${length}l${point} 6l${-point} 6H${x}z"/>`,
    text(x - 6 * side, y, label, { anchor: isWin ? 'start' : 'end' }),
  ]
}

/** The lines of the scale, behind the rows of one table. */
function grid(top, height) {
  return COLUMNS.flatMap(({ x }) =>
    TICKS.map(
      (tick) => `<path class="${tick === 1 ? 'one' : 'grid'}" d="M${x + offsetOf(tick)} ${top}v${height}"/>`,
    ),
  )
}

/** The SVG for what `readRatios` gives. */
export function drawChart(groups) {
  const parts = COLUMNS.flatMap(({ x, title }) => [
    text(x, TOP - 28, title, { kind: 'title', anchor: 'middle' }),
    ...TICKS.map((tick) =>
      text(x + offsetOf(tick), TOP - 8, tick < 1 ? `1/${1 / tick}` : `${tick}`, {
        kind: 'note',
        anchor: 'middle',
      }),
    ),
  ])
  let y = TOP - 8
  for (const { title, rows } of groups) {
    y += ROW + 4
    parts.push(text(MARGIN, y, title, { kind: 'title' }), ...grid(y + 5, rows.length * ROW))
    for (const row of rows) {
      y += ROW
      parts.push(text(MARGIN + 12, y, row.label))
      for (const { key, x } of COLUMNS) if (row[key]) parts.push(...bar(x, y, row[key]))
    }
  }
  const heading = "pathpair's time or size, divided by the other router's"
  const legend =
    'Left of the line at 1, pathpair is faster or smaller. Right of it, pathpair is slower or larger. A pointed bar runs off the scale.'
  const height = y + ROW
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>${heading}</title>`,
    `<style>${STYLE}</style>`,
    `<rect class="paper" width="${WIDTH}" height="${height}" rx="6"/>`,
    text(MARGIN, 28, heading, { kind: 'title' }),
    text(MARGIN, 48, legend, { kind: 'note' }),
    ...parts,
    '</svg>\n',
  ].join('\n')
}

/** Writes the chart of a benchmark's output. If that compares nothing, it throws, and the old chart stays. */
export function writeChart(markdown, file = new URL('../../docs/ratios.svg', import.meta.url)) {
  const groups = readRatios(markdown)
  if (groups.length === 0)
    throw new Error('No table compares pathpair with a peer. Pass the output of `npm run bench`.')
  writeFileSync(file, drawChart(groups))
}

if (process.argv[1] === import.meta.filename) writeChart(readFileSync(0, 'utf8'))
