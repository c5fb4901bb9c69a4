import { Link, Outlet, useNavigation, usePendingActions, type LinkTarget } from 'pathpair'
import { useEffect, type ReactElement } from 'react'
import { useLocale } from '../i18n.js'
import { Account } from './account.js'
import { Breadcrumbs } from './breadcrumbs.js'
import { Modal } from './modal.js'

const MENU: readonly (LinkTarget & { label: string })[] = [
  { to: 'site/home', label: 'Overview' },
  { to: 'site/products', label: 'Products' },
  { to: 'site/categories', label: 'Categories' },
  { to: 'site/admin', label: 'Admin' },
  { to: 'site/report', label: 'Report' },
  { to: 'site/forecast', label: 'Forecast' },
  { to: 'site/settings', label: 'Settings' },
]

/** The frame around every page. */
export function Shell(): ReactElement {
  const { lang, t } = useLocale()
  useEffect(() => {
    document.documentElement.lang = lang
  }, [lang])

  return (
    <div className="shell">
      <header>
        <a className="skip" href="#content">
          {t('Skip to content')}
        </a>
        <Link to="site/home" className="brand">
          Stockroom
        </Link>
        {/* The CSS styles links by their data-active and data-pending attributes. */}
        <nav aria-label={t('Main menu')} className="menu">
          {MENU.map(({ label, ...target }) => (
            <Link key={label} {...target} preload="intent">
              {t(label)}
            </Link>
          ))}
        </nav>
        <Account />
        {/* Without `to`, a link leads to this page with some params changed. */}
        <nav aria-label={t('Language')} className="languages">
          <Link params={{ lang: 'en' }} lang="en">
            English
          </Link>
          <Link params={{ lang: 'de' }} lang="de">
            Deutsch
          </Link>
        </nav>
        <ProgressBar />
      </header>
      <main id="content">
        <Breadcrumbs />
        <Outlet />
      </main>
      <Modal />
    </div>
  )
}

function ProgressBar(): ReactElement | null {
  const { t } = useLocale()
  const isLoading = useNavigation().pending
  const isSaving = usePendingActions().length > 0
  return isLoading || isSaving ? (
    <div className="progress" role="progressbar" aria-label={t('Loading…')} />
  ) : null
}
