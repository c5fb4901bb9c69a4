import { Link, Outlet, useNavigation } from 'pathpair'
import { useEffect, type ReactElement } from 'react'
import { useLocale } from '../i18n.js'
import { Breadcrumbs } from './breadcrumbs.js'

const MENU = [
  ['site/home', 'Overview'],
  ['site/products', 'Products'],
  ['site/categories', 'Categories'],
  ['site/admin', 'Admin'],
  ['site/report', 'Report'],
  ['site/settings', 'Settings'],
] as const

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
          {MENU.map(([to, label]) => (
            <Link key={to} to={to} preload="intent">
              {t(label)}
            </Link>
          ))}
        </nav>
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
    </div>
  )
}

function ProgressBar(): ReactElement | null {
  const { t } = useLocale()
  return useNavigation().pending ? (
    <div className="progress" role="progressbar" aria-label={t('Loading…')} />
  ) : null
}
