// Stands in for a server. It is slow on purpose, to show what the router does meanwhile,
// and it fails while the browser is offline.
import { orders, products, TAGS, type Product } from './data.js'
import type { User } from './session.js'

export const PAGE_SIZE = 8
const WEEKS = { week: 1, month: 4, quarter: 13 }

export interface Search {
  readonly q?: string | undefined
  readonly tag?: readonly string[] | undefined
  readonly inStock?: boolean | undefined
  readonly sort: 'name' | 'price' | 'stock'
  readonly page: number
}

export interface Results {
  readonly rows: readonly Product[]
  /** The position of the first row among all that were found, from 1. */
  readonly first: number
  readonly total: number
  readonly pageCount: number
}

export interface Shortage extends Product {
  readonly demand: number
}

export type Period = keyof typeof WEEKS

async function delay(ms: number, signal?: AbortSignal): Promise<void> {
  if (import.meta.env.SSR) return
  await new Promise((done) => setTimeout(done, ms))
  signal?.throwIfAborted()
  if (!navigator.onLine) throw new Error('The server cannot be reached.')
}

export async function searchProducts(search: Search, signal: AbortSignal): Promise<Results> {
  const { q = '', tag: tags = [], inStock, sort, page } = search
  await delay(350, signal)
  const found = products
    .filter((product) => (tags.length === 0 || tags.includes(product.tag)) && (!inStock || product.stock > 0))
    .filter((product) => product.name.toLowerCase().includes(q.trim().toLowerCase()))
    .sort((a, b) =>
      sort === 'name' ? a.name.localeCompare(b.name, 'en', { numeric: true }) : a[sort] - b[sort],
    )
  const skipped = (page - 1) * PAGE_SIZE
  return {
    rows: page < 1 ? [] : found.slice(skipped, skipped + PAGE_SIZE),
    first: skipped + 1,
    total: found.length,
    pageCount: Math.ceil(found.length / PAGE_SIZE),
  }
}

export async function loadReport(signal: AbortSignal): Promise<{ tag: string; value: number }[]> {
  await delay(900, signal)
  return TAGS.map((tag) => ({
    tag,
    value: products.reduce(
      (sum, product) => sum + (product.tag === tag ? product.price * product.stock : 0),
      0,
    ),
  }))
}

export async function loadAccount(
  user: User | undefined,
  signal: AbortSignal,
): Promise<{ user: User; orderLimit: number }> {
  await delay(350, signal)
  if (!user) throw new Error('Nobody is signed in.')
  return { user, orderLimit: user === 'Manager' ? 5000 : 500 }
}

/** A real server would check a password. */
export async function logIn(user: User): Promise<User> {
  await delay(350)
  return user
}

/** Resolves with `false`, and changes nothing, if another product has the new name. */
export async function updateProduct(id: number, changes: Partial<Product>): Promise<boolean> {
  await delay(350)
  if (products.some((other) => other.id !== id && other.name === changes.name)) return false
  const index = indexOf(id)
  products[index] = { ...products[index]!, ...changes }
  forecasts.clear()
  return true
}

/** Resolves with `false`, and keeps the product, if it has been ordered. */
export async function deleteProduct(id: number): Promise<boolean> {
  await delay(350)
  if (orders.some((order) => order.productId === id)) return false
  products.splice(indexOf(id), 1)
  forecasts.clear()
  return true
}

function indexOf(id: number): number {
  const index = products.findIndex((product) => product.id === id)
  if (index < 0) throw new Error(`There is no product ${id}.`)
  return index
}

const forecasts = new Map<Period, Promise<Shortage[]>>()

/** The same promise for each call, as React's `use` needs. A data library would keep this cache. */
export function forecastFor(period: Period): Promise<Shortage[]> {
  const kept = forecasts.get(period)
  if (kept) return kept
  const forecast = loadForecast(period)
  forecasts.set(period, forecast)
  // A failure is kept too, or `use` would ask for ever, but only until another try can succeed.
  forecast.catch(() => addEventListener('online', () => forecasts.delete(period), { once: true }))
  return forecast
}

async function loadForecast(period: Period): Promise<Shortage[]> {
  await delay(1200)
  return products
    .map((product) => ({ ...product, demand: (1 + (product.id % 4)) * WEEKS[period] }))
    .filter(({ demand, stock }) => demand > stock)
}
