import { redirect, useAction, useRouteParams, useRouter, type RouterInstance } from 'pathpair'
import type { ReactElement } from 'react'
import { logIn } from '../api.js'
import { useLocale } from '../i18n.js'
import { setUser, USERS, type User } from '../session.js'

export function Login(): ReactElement {
  const { t } = useLocale()
  const { lang, next } = useRouteParams('site/login')
  const router = useRouter()

  // One action does both: the guard of the next page gets to see the new user.
  const [signIn, { pending, error }] = useAction(
    async (form: FormData) => {
      setUser(await logIn(form.get('user') as User))
      const url = next && isOnThisSite(next) && inLanguage(router, next, lang)
      return url ? redirect.url(url) : redirect('site/home')
    },
    { replace: true },
  )

  return (
    <>
      <h1>{t('Sign in')}</h1>
      <p className="lead">{t('The settings are behind a guard. The demo needs no password.')}</p>
      <form className="card padded" onSubmit={signIn}>
        <fieldset disabled={pending}>
          <legend>{t('Account')}</legend>
          {USERS.map((user) => (
            <label key={user}>
              <input type="radio" name="user" value={user} defaultChecked={user === 'Buyer'} />
              {t(user)}
            </label>
          ))}
        </fieldset>
        <button aria-busy={pending}>{t('Sign in')}</button>
        {!!error && (
          <p className="problem" role="alert">
            {t('You could not be signed in. Try again.')}
          </p>
        )}
      </form>
    </>
  )
}

/** The visitor may have chosen another language since `url` was refused. Gives nothing if no route takes it. */
function inLanguage(router: RouterInstance, url: string, lang: 'en' | 'de'): string | undefined {
  const { pathname, search, hash } = new URL(url, location.href)
  const match = router.match(pathname + search)
  if (!match) return undefined
  const href = router.href(match.name, { ...match.params, lang })
  return new URL(href, location.href).pathname + search + hash
}

/** Anyone can write a link with any `next`. `redirect.url` would refuse another site, and leave the visitor here. */
function isOnThisSite(url: string): boolean {
  return URL.canParse(url, location.href) && new URL(url, location.href).origin === location.origin
}
