// Chromium over its DevTools protocol, and Firefox over WebDriver BiDi.
import puppeteer from 'puppeteer-core'
import { CHROMIUM_OFFLINE } from './offline.js'

/** Chromium starts a process for the address bar's popup in each new tab, which costs more than most tests. */
const NO_ADDRESS_POPUP = '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup'

const OPTIONS = {
  chromium: {
    browser: 'chrome',
    args: [...CHROMIUM_OFFLINE, NO_ADDRESS_POPUP, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])],
    // Automation turns off the limit on history writes that real users have.
    ignoreDefaultArgs: ['--disable-ipc-flooding-protection'],
  },
  firefox: {
    browser: 'firefox',
    extraPrefsFirefox: {
      'dom.navigation.navigationRateLimit.count': 200,
      'dom.navigation.locationChangeRateLimit.count': 200,
      'dom.disable_beforeunload': false,
      // No background networking.
      'network.dns.disabled': true,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'services.settings.server': 'data:,#remote-settings-dummy/v1',
    },
  },
}

export async function launch(engine, executablePath, viewport) {
  const browser = await puppeteer.launch({
    ...OPTIONS[engine],
    executablePath,
    defaultViewport: viewport,
    timeout: 100_000,
  })

  async function openTab() {
    const context = await browser.createBrowserContext()
    const page = await context.newPage()
    const prompts = []
    page.on('dialog', (dialog) => {
      prompts.push(dialog.type())
      dialog.accept().catch(() => {})
    })
    async function holding(key, act) {
      if (key) await page.keyboard.down(key)
      await act()
      if (key) await page.keyboard.up(key)
    }
    return {
      prompts,
      run: (expression) => page.evaluate(expression),
      click: (x, y, modifier) => holding(modifier, () => page.mouse.click(x, y)),
      press: (key, modifier) => holding(modifier, () => page.keyboard.press(key)),
      goto: (url) => page.goto(url),
      close: () => context.close(),
    }
  }
  return { openTab, close: () => browser.close() }
}
