import { Link, useIsActive, useLocation } from 'pathpair'
import { useState, type ReactElement } from 'react'
import { useLocale } from '../i18n.js'
import { setUser, useUser } from '../session.js'
import { ConfirmLoss, useUnsaved } from './unsaved.js'

export function Account(): ReactElement {
  const { t } = useLocale()
  const user = useUser()
  const unsaved = useUnsaved()
  const [isAsking, setIsAsking] = useState(false)
  const here = useLocation(({ pathname, search }) => pathname + search)
  const isAtLogin = useIsActive('site/login')

  function signOut(): void {
    setIsAsking(false)
    setUser(undefined)
  }

  return (
    <>
      <div className="account">
        {user ? (
          <>
            <span>{t(user)}</span>
            <button onClick={unsaved === 'nothing' ? signOut : () => setIsAsking(true)}>
              {t('Sign out')}
            </button>
          </>
        ) : (
          !isAtLogin && (
            <Link to="site/login" params={{ next: here }}>
              {t('Sign in')}
            </Link>
          )
        )}
      </div>
      {isAsking && (
        <ConfirmLoss
          unsaved={unsaved}
          question={t('Sign out without saving?')}
          yes={t('Sign out')}
          onNo={() => setIsAsking(false)}
          onYes={signOut}
        />
      )}
    </>
  )
}
