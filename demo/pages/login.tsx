import { redirect, useAction, useRouteParams } from 'pathpair'
import type { ReactElement } from 'react'
import { logIn } from '../api.js'
import { useLocale } from '../i18n.js'
import { USERS, useSession, type User } from '../session.js'

export function Login(): ReactElement {
  const { t } = useLocale()
  const { next } = useRouteParams('site/login')
  const { setUser } = useSession()

  // One action does both: the guard of the next page gets to see the new user.
  const [signIn, { pending }] = useAction(
    async (form: FormData) => {
      setUser(await logIn(form.get('user') as User))
      return next && isOnThisSite(next) ? redirect.url(next) : redirect('site/home')
    },
    { replace: true },
  )

  return (
    <>
      <h1>{t('Sign in')}</h1>
      <p className="lead">{t('The settings are behind a guard. The demo needs no password.')}</p>
      <form className="card padded" onSubmit={signIn}>
        <fieldset>
          <legend>{t('Account')}</legend>
          {USERS.map((user) => (
            <label key={user}>
              <input type="radio" name="user" value={user} defaultChecked={user === 'Buyer'} />
              {t(user)}
            </label>
          ))}
        </fieldset>
        <button aria-busy={pending}>{t('Sign in')}</button>
      </form>
    </>
  )
}

/** Anyone can write a link with any `next`. `redirect.url` would refuse another site, and leave the visitor here. */
function isOnThisSite(url: string): boolean {
  return URL.canParse(url, location.href) && new URL(url, location.href).origin === location.origin
}
