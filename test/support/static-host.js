import { once } from 'node:events'
import { readFileSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'
import { gzipSync } from 'node:zlib'

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.xml': 'application/xml',
}

/**
 * Serves a folder at `base` on loopback, as a plain static host does. A folder's path gives its `index.html`,
 * after a redirect if `addsSlash`. Any other path gives `404.html`, or the home page if `answersWithHome`.
 * `before(path)` may hold an answer back, or return `false` to make it a 404.
 */
export async function serveFolder(folder, options = {}) {
  const { base = '/', addsSlash, answersWithHome, headers, gzip, before } = options
  const requests = []
  const zipped = new Map()
  const statOf = (file) => statSync(file, { throwIfNoEntry: false })

  async function answer({ pathname, search }) {
    requests.push(pathname)
    if ((await before?.(pathname)) === false || !`${pathname}/`.startsWith(base)) return { status: 404 }
    const path = join(folder, join('/', decodeURIComponent(pathname.slice(base.length))))
    if (statOf(path)?.isFile()) return { status: 200, file: path }
    if (answersWithHome) return { status: 200, file: join(folder, 'index.html') }
    if (!statOf(join(path, 'index.html')))
      return { status: 404, file: statOf(join(folder, '404.html')) && join(folder, '404.html') }
    if (addsSlash && !pathname.endsWith('/')) return { status: 301, location: `${pathname}/${search}` }
    return { status: 200, file: join(path, 'index.html') }
  }

  const server = createServer(async (request, response) => {
    const { status, file, location } = await answer(new URL(request.url, 'http://127.0.0.1'))
    if (!file) return response.writeHead(status, location ? { location } : {}).end()
    if (gzip && !zipped.has(file)) zipped.set(file, gzipSync(readFileSync(file)))
    const encoding = gzip && { 'content-encoding': 'gzip' }
    response.writeHead(status, {
      'content-type': TYPES[extname(file)] ?? 'text/plain',
      ...encoding,
      ...headers,
    })
    response.end(zipped.get(file) ?? readFileSync(file))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    requests,
    close: () => server.close().closeAllConnections(),
  }
}
