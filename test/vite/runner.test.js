import { fork } from 'node:child_process'
import { EventEmitter } from 'node:events'
import { afterEach, expect, test, vi } from 'vitest'
import { STILL_LOADING } from '../../src/vite/runner/messages.ts'
import { startRunner } from '../../src/vite/runner/start.ts'

vi.mock('node:child_process')
afterEach(() => void vi.useRealTimers())

function start() {
  const child = Object.assign(new EventEmitter(), { send() {} })
  fork.mockReturnValue(child)
  return { child, runner: startRunner({ configFile: 'vite.config.js', cacheDir: '', inlineConfig: {} }, {}) }
}

test('a job fails after a minute in which no module has loaded', async () => {
  vi.useFakeTimers()
  const { child, runner } = start()
  const failed = vi.fn()
  runner.call('render', '/').catch(failed)
  await vi.advanceTimersByTimeAsync(50_000)
  child.emit('message', STILL_LOADING)
  await vi.advanceTimersByTimeAsync(50_000)
  expect(failed).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(10_000)
  expect(failed.mock.calls[0][0].message).toContain('did not finish within 60 seconds')
})

test('once the app has ended its process, this job and the next fail', async () => {
  const { child, runner } = start()
  const job = runner.call('render', '/')
  child.emit('exit', 3)
  await expect(job).rejects.toThrow('its process ended (3)')
  await expect(runner.call('render', '/')).rejects.toThrow('its process ended (3)')
})
