import { Link, useIsActive, useLocation } from 'pathpair'
import type { ReactElement } from 'react'
import { useLocale } from '../i18n.js'
import { useSession } from '../session.js'

export function Account(): ReactElement {
  const { t } = useLocale()
  const { user, setUser } = useSession()
  const here = useLocation(({ pathname, search }) => pathname + search)
  const isAtLogin = useIsActive('site/login')

  return (
    <div className="account">
      {user ? (
        <>
          <span>{t(user)}</span>
          <button onClick={() => setUser(undefined)}>{t('Sign out')}</button>
        </>
      ) : (
        !isAtLogin && (
          <Link to="site/login" params={{ next: here }}>
            {t('Sign in')}
          </Link>
        )
      )}
    </div>
  )
}
