// WebKitGTK's MiniBrowser over plain WebDriver, on a display of its own.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { vi } from 'vitest'

/** WebDriver's codes for keys that have a name. */
const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE007',
  Shift: '\uE008',
  Control: '\uE009',
  Escape: '\uE00C',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await new Promise((closed) => server.close(closed))
  return port
}

/** Starts a display and the driver. Gives a function that calls the driver, and one that stops both. */
async function startDriver(executablePath) {
  const screen = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1400x1000x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const [display] = await once(screen.stdout, 'data')
  const port = await freePort()
  const driver = spawn(executablePath, [`--port=${port}`, '--host=127.0.0.1'], {
    stdio: 'ignore',
    env: {
      ...process.env,
      DISPLAY: `:${String(display).trim()}`,
      GDK_BACKEND: 'x11',
      NO_AT_BRIDGE: '1',
    },
  })
  function stop() {
    driver.kill()
    screen.kill()
  }
  process.once('exit', stop)

  async function call(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) })
    const { value } = await response.json()
    if (!response.ok) throw new Error(`${method} ${path}: ${value.error}. ${value.message}`)
    return value
  }
  await vi.waitFor(() => call('GET', '/status'), { timeout: 60_000 })
  return { call, stop }
}

export async function launch(_, executablePath, viewport) {
  const { call, stop } = await startDriver(executablePath)
  const { sessionId } = await call('POST', '/session', { capabilities: {} })
  const post = (path, body) => call('POST', `/session/${sessionId}${path}`, body)

  /** A session takes long to start, and ends with its last window. Only one stays, or they would compete for the focus. */
  async function replaceWindow() {
    const { handle } = await post('/window/new', { type: 'window' })
    await call('DELETE', `/session/${sessionId}/window`)
    await post('/window', { handle })
  }

  async function openTab() {
    const run = (expression) => post('/execute/sync', { script: `return ${expression}`, args: [] })
    const keys = (type, key) =>
      post('/actions', {
        actions: [{ type: 'key', id: 'keys', actions: [{ type, value: KEYS[key] ?? key }] }],
      })
    async function holding(key, act) {
      if (key) await keys('keyDown', key)
      await act()
      if (key) await keys('keyUp', key)
    }
    function click(x, y) {
      const actions = [
        { type: 'pointerMove', x, y, duration: 0 },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ]
      return post('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] })
    }
    await post('/window/rect', viewport)
    return {
      // The driver answers the prompt before an unload itself, and does not tell.
      prompts: undefined,
      run,
      click: (x, y, modifier) => holding(modifier, () => click(x, y)),
      press: (key, modifier) => holding(modifier, () => holding(key, () => {})),
      goto: (url) => post('/url', { url }),
      close: replaceWindow,
    }
  }
  return { openTab, close: () => call('DELETE', `/session/${sessionId}`).finally(stop) }
}
