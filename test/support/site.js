import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'
import { text } from 'node:stream/consumers'

const TYPES = { '.js': 'text/javascript', '.css': 'text/css' }

/** Runs first in every document. The request is synchronous, so that no error is lost to an unload. */
function watchDocument() {
  function report(error) {
    const request = new XMLHttpRequest()
    request.open('POST', '/uncaught', false)
    request.send(`${error}\n${error?.stack ?? ''}`)
  }
  addEventListener('error', (event) => report(event.error ?? event.message))
  addEventListener('unhandledrejection', (event) => report(event.reason))
  window.documentId = Math.random()
}

const toScript = ([code, argument]) =>
  `<script>(${code})(${JSON.stringify(argument)?.replaceAll('<', '\\u003c') ?? ''})</script>`

/**
 * Serves one app of the build in `folder` at every path, on a port of its own. `/outside.html` is another
 * document, without the app.
 */
export async function serveApp(folder, app) {
  const site = { scripts: [[watchDocument]], missing: undefined, errors: [] }
  const shell = () => `<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">
<title>Test app</title><style>nav { position: fixed; top: 0; right: 0; display: grid }</style>
${site.scripts.map(toScript).join('')}
<div id="root"></div><script type="module" src="/assets/${app}.js"></script>`

  async function answer(request) {
    const [path] = request.url.split('?')
    if (path === '/uncaught') site.errors.push(await text(request))
    else if (path === '/outside.html') return `<!doctype html>${toScript([watchDocument])}<h1>Outside</h1>`
    else if (!path.startsWith('/assets/')) return shell()
    else if (!site.missing?.test(path) && existsSync(join(folder, path)))
      return readFileSync(join(folder, path))
  }
  const server = createServer(async (request, response) => {
    const body = await answer(request)
    const type =
      (request.url.startsWith('/assets/') && TYPES[extname(request.url.split('?')[0])]) || 'text/html'
    response.writeHead(body ? 200 : 404, { 'content-type': type, 'cache-control': 'no-cache' }).end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return Object.assign(site, {
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  })
}
