import {
  bool,
  defineRoutes,
  dispatch,
  int,
  list,
  notFound,
  oneOf,
  redirect,
  required,
  route,
  text,
} from 'pathpair'
import { loadAccount, loadReport, searchProducts } from './api.js'
import { findCategory, findProduct } from './data.js'
import { translate } from './i18n.js'
import { Shell } from './layout/shell.js'
import { AdminHome, AdminLayout, Order, Orders } from './pages/admin.js'
import { Categories } from './pages/categories.js'
import { Failed, Loading, NotFound } from './pages/fallbacks.js'
import { Forecast } from './pages/forecast.js'
import { Login } from './pages/login.js'
import { Overview } from './pages/overview.js'
import { ProductEdit } from './pages/product-edit.js'
import { ProductList } from './pages/product-list.js'
import { ProductDetails, ProductLayout } from './pages/product.js'
import { Settings } from './pages/settings.js'
import type { User } from './session.js'

/** The `title` of a page and its `meta` for the breadcrumbs, from one label. */
function named(label: string) {
  return { meta: { label }, title: ({ lang }: { lang?: unknown }) => `${translate(lang, label)} · Stockroom` }
}

export const routes = defineRoutes({
  site: route({
    // Every page has an optional language prefix, which links inherit.
    path: '[/:lang]',
    constraints: { lang: oneOf('en', 'de') },
    defaults: { lang: 'en' },
    inherit: ['lang'],
    meta: { label: 'Overview' },
    component: Shell,
    children: (route) => ({
      home: { title: named('Overview').title, component: Overview },

      products: route({
        path: '/{products}',
        ...named('Products'),
        children: (route) => ({
          // The state of the list lives in pairs: /products/tag/steel/sort/price/page/2
          list: route({
            path: '/*',
            pairs: { tag: list(text), inStock: bool, sort: oneOf('name', 'price', 'stock'), page: int },
            query: { q: text },
            defaults: { sort: 'name', page: 1 },
            unknownPairs: 'reject',
            loader: ({ params, signal }) => searchProducts(params, signal),
            // A list that was seen before is there at once, as after Back.
            staleTime: 60_000,
            component: ProductList,
          }),
          item: route({
            path: '/:id',
            constraints: { id: int },
            loader: ({ params }) => findProduct(params.id) ?? missing(),
            title: (_, product) => `${product.name} · Stockroom`,
            meta: { label: 'Product' },
            component: ProductLayout,
            children: {
              details: { component: ProductDetails },
              edit: { path: '/edit', meta: { label: 'Edit' }, component: ProductEdit },
            },
          }),
        }),
      }),

      // Any depth: /categories/tools/hand-tools/saws
      categories: route({
        path: '/{categories}[/*trail]',
        constraints: { trail: list(/[a-z-]+/) },
        loader: ({ params }) => findCategory(params.trail ?? []) ?? missing(),
        ...named('Categories'),
        component: Categories,
      }),

      // The classic Zend route: /admin/order/show/id/1003
      admin: {
        path: '/admin[/:controller[/:action]]',
        constraints: { controller: /[a-z][\w-]*/i, action: /[a-z][\w-]*/i },
        defaults: { controller: 'index', action: 'index' },
        title: named('Admin').title,
        // Its crumb leads to the first page, since an action such as `show` is nothing without its id.
        meta: { label: 'Admin', params: { controller: 'index', action: 'index' } },
        component: AdminLayout,
        children: {
          wildcard: {
            path: '/*',
            pairs: { id: int },
            component: dispatch(['controller', 'action'], {
              index: { index: AdminHome },
              order: { index: Orders, show: Order },
            }),
          },
        },
      },

      report: route({
        path: '/{report}',
        lazy: () => import('./pages/report.js'),
        loader: ({ signal }) => loadReport(signal),
        ...named('Report'),
      }),

      // It has no loader: the page suspends, and `transitions` keeps the one before on screen.
      forecast: {
        path: '/{forecast}[/:period]',
        constraints: { period: oneOf('week', 'month', 'quarter') },
        defaults: { period: 'month' },
        ...named('Forecast'),
        component: Forecast,
      },

      settings: route({
        path: '/settings',
        guard({ context, url }) {
          if (!context.user) throw redirect('site/login', { next: url })
        },
        loader: ({ context, signal }) => loadAccount(context.user, signal),
        ...named('Settings'),
        component: Settings,
      }),
      login: { path: '/login', query: { next: text }, ...named('Sign in'), component: Login },

      // A URL of the old site: /product.php?id=7
      oldProduct: { path: '/product.php', query: { id: required(int) }, redirect: 'site/products/item' },
    }),
  }),
})

function missing(): never {
  throw notFound()
}

export const routerOptions = {
  translations: {
    de: { products: 'produkte', categories: 'kategorien', report: 'bericht', forecast: 'prognose' },
  },
  notFoundComponent: NotFound,
  errorComponent: Failed,
  pendingComponent: Loading,
}

declare module 'pathpair' {
  interface Register {
    routes: typeof routes
    context: { user: User | undefined }
  }
}
