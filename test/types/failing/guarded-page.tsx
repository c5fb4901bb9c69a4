export function guard() {}
export default function Page() {
  return null
}
