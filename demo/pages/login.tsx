import { RouteError, useNavigate, useRouteParams } from 'pathpair'
import { useState, type ReactElement } from 'react'
import { useLocale } from '../i18n.js'
import { USERS, useSession, type User } from '../session.js'

export function Login(): ReactElement {
  const { t } = useLocale()
  const { next } = useRouteParams('site/login')
  const navigate = useNavigate()
  const { setUser } = useSession()
  const [chosen, setChosen] = useState<User>('Buyer')

  // One handler does both: the guard of the next page gets to see the new user.
  function signIn(): void {
    setUser(chosen)
    try {
      if (next) return navigate.url(next, { replace: true })
    } catch (error) {
      // Anyone can write a link with any `next`. One that would leave the app is refused.
      if (!(error instanceof RouteError)) throw error
    }
    navigate('site/home', {}, { replace: true })
  }

  return (
    <>
      <h1>{t('Sign in')}</h1>
      <p className="lead">{t('The settings are behind a guard. The demo needs no password.')}</p>
      <div className="card padded">
        <fieldset>
          <legend>{t('Account')}</legend>
          {USERS.map((user) => (
            <label key={user}>
              <input type="radio" name="user" checked={user === chosen} onChange={() => setChosen(user)} />
              {t(user)}
            </label>
          ))}
        </fieldset>
        <button onClick={signIn}>{t('Sign in')}</button>
      </div>
    </>
  )
}
