import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { readPage } from './doc-examples.js'
import { skipFor } from './visit.js'

const NGINX = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'nginx'))
  .find(existsSync)

/** The given `test` if nginx is installed. */
export const nginxTest = (test) => (NGINX ? test : skipFor('No nginx was found.'))

async function freePort() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Serves a build on loopback with the recipe in the manual, changed for a `base` as the manual says. */
export async function serveWithNginx(dist, base = '') {
  const folder = mkdtempSync(join(tmpdir(), 'pathpair-nginx-'))
  const port = await freePort()
  cpSync(dist, join(folder, 'site', base), { recursive: true })
  const recipe = /```nginx\n(.*?)```/s
    .exec(readPage('docs/hosting.md'))[1]
    .replace('listen 80', `listen 127.0.0.1:${port}`)
    .replace('/var/www', folder)
    .replace(/ (\/200\.html|\/index\.html|\/assets\/)/g, ` ${base}$1`)
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  )
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; pid nginx.pid; error_log stderr notice; events {}
    ${process.getuid() === 0 ? 'user root;' : ''}
    http { access_log off; ${temporary.join(' ')} types { text/html html; text/css css; text/javascript js; } ${recipe} }`,
  )
  const nginx = spawn(NGINX, ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'])
  const exited = once(nginx, 'exit').then(() => rmSync(folder, { recursive: true }))
  let log = ''
  await new Promise((resolve, reject) => {
    nginx.stderr.on('data', (text) => (log += text).includes('start worker process') && resolve())
    void exited.then(() => reject(new Error(log)))
  })
  return { origin: `http://127.0.0.1:${port}`, close: () => (nginx.kill(), exited) }
}
