import { useLoaderData } from 'pathpair'

// Throws in Node, where nothing may run this module.
window.hasRunVault = true

export default function Vault() {
  return <h1>{useLoaderData('site/vault')}</h1>
}
