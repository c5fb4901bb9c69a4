import { fireEvent, render, screen, waitFor } from '@testing-library/react'
import { StrictMode } from 'react'
import { expect, test, vi } from 'vitest'
import { prepareRecipe } from './recipe.js'

const folder = prepareRecipe('docs/recipes.md', 'oidc-app.tsx', {
  'account.tsx': `import { useLoaderData } from 'pathpair'
    import { useAuth } from 'react-oidc-context'

    export const loadAccount = async (token: string | undefined) => \`Account for \${token}\`

    export function Account() {
      const auth = useAuth()
      return (
        <>
          <h1>{useLoaderData('account')}</h1>
          <input />
          <button onClick={() => auth.signinSilent()}>Renew</button>
          <button onClick={() => auth.removeUser()}>Sign out</button>
        </>
      )
    }`,
})
const { App } = await import(`${folder}/oidc-app.tsx`)

const PROVIDER = 'https://id.example.com'
const ID_TOKEN = `e30.${btoa('{"sub":"ada"}')}.`

/** Stands in for the provider's server, and gives the mock that hears where the browser is sent. */
function stubProvider() {
  let issued = 0
  vi.stubGlobal('fetch', async (url) =>
    Response.json(
      url === `${PROVIDER}/token`
        ? {
            access_token: `token ${++issued}`,
            refresh_token: 'refresh',
            id_token: ID_TOKEN,
            expires_in: 3600,
          }
        : { authorization_endpoint: `${PROVIDER}/authorize`, token_endpoint: `${PROVIDER}/token` },
    ),
  )
  const assign = vi.fn()
  vi.stubGlobal('self', { location: { assign } })
  return assign
}

let shown
/** As a new document would. */
function open(url) {
  shown?.unmount()
  history.replaceState(null, '', url)
  shown = render(
    <StrictMode>
      <App />
    </StrictMode>,
  )
}
const click = async (text) => fireEvent.click(await screen.findByText(text))
const urlNow = () => location.pathname + location.search

async function signIn(answer = 'code=abc') {
  const assign = stubProvider()
  open('/account?tab=2')
  await click('Sign in')
  await waitFor(() => expect(assign).toHaveBeenCalled())
  open(`/callback?${answer}&state=${new URL(assign.mock.calls[0][0]).searchParams.get('state')}`)
}

test('a stranger signs in, returns to the page that was asked for, and stays there after a reload', async () => {
  await signIn()
  await screen.findByText('Account for token 1')
  expect(urlNow()).toBe('/account?tab=2')
  open('/account')
  await screen.findByText('Account for token 1')
  expect(urlNow()).toBe('/account')
  await click('Sign out')
  await screen.findByText('Sign in')
})

test('a renewed token loads the page again, and keeps what was typed', async () => {
  await signIn()
  const input = await screen.findByRole('textbox')
  await click('Renew')
  await screen.findByText('Account for token 2')
  expect(screen.getByRole('textbox')).toBe(input)
})

test("the provider's refusal is shown", async () => {
  await signIn('error=access_denied&error_description=Denied')
  await screen.findByText('Denied')
  expect(urlNow()).toMatch(/^\/callback/)
})
