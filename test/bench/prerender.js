import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { configWith, createApp, MAIN, SHELL } from '../support/vite-app.js'
import { printTable } from './measure.js'

/** A post has a loader, a title, a hoisted tag, 20 paragraphs and 20 links. */
const ROUTES = `import { int, Link, useLoaderData } from 'pathpair'
function Post() {
  const { id, texts } = useLoaderData('post')
  return <article><meta name="description" content={texts[0]} /><h1>Post {id}</h1>
    {texts.map((text, index) => <p key={index}>{text} <Link to="post" params={{ id: id + index }}>More</Link></p>)}</article>
}
export const routes = { post: {
  path: '/posts/:id', constraints: { id: int }, component: Post, title: ({ id }) => 'Post ' + id,
  loader: async ({ params: { id } }) => ({ id, texts: Array.from({ length: 20 }, (_, n) => ('Line ' + n + ' of ' + id + '. ').repeat(8)) }),
} }`

/** Runs in each process of the build. The plugin's are killed, so they cannot report as they exit. */
const WATCH = `import { renameSync, writeFileSync } from 'node:fs'
const file = new URL(process.pid + '.json', import.meta.url).pathname
function note() {
  writeFileSync(file + '.new', JSON.stringify({ ...process.resourceUsage(), isVite: !process.send }))
  renameSync(file + '.new', file)
}
setInterval(note, 50).unref()
process.on('exit', note)`

async function measure(count) {
  const options = `{ site: 'https://example.com', prerender: Array.from({ length: ${count} }, (_, id) => '/posts/' + id) }`
  const app = createApp({
    'index.html': SHELL,
    'vite.config.js': configWith(options),
    'src/main.js': MAIN,
    'src/routes.jsx': ROUTES,
    'usage/watch.js': WATCH,
  })
  try {
    const folder = join(app.folder, 'usage')
    const start = performance.now()
    const { code, output } = await app.build({
      NODE_OPTIONS: `--import ${pathToFileURL(join(folder, 'watch.js'))}`,
    })
    const seconds = (performance.now() - start) / 1000
    if (code || readdirSync(join(app.dist, 'posts')).length !== count) throw new Error(output)
    const usages = readdirSync(folder)
      .filter((name) => name.endsWith('.json'))
      .map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')))
    const cpu = usages.reduce((sum, each) => sum + each.userCPUTime + each.systemCPUTime, 0) / 1e6
    const peak = (isVite) =>
      Math.max(...usages.filter((each) => each.isVite === isVite).map((each) => each.maxRSS)) / 1024
    return [count, seconds, cpu, peak(true), peak(false)]
  } finally {
    app.remove()
  }
}

export default async function run() {
  const rows = []
  for (const count of [1, 1000, 10_000]) rows.push(await measure(count))
  printTable(
    'Prerendering: the whole of `vite build`',
    ['pages', 'time (s)', 'CPU time (s)', "peak memory of Vite's process (MB)", "of the app's process (MB)"],
    rows,
  )
}
