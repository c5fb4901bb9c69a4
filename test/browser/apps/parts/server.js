// Stands in for a slow server. A test calls `server.hold(pattern)` to keep answers back, and `server.release()`.
let held
let waiting = []

window.server = {
  requests: [],
  hold: (pattern = '') => void (held = new RegExp(pattern)),
  release() {
    for (const answer of waiting) answer()
    held = undefined
    waiting = []
  },
}

/** Resolves to `what` a moment later, or once it is released. */
export function request(what) {
  window.server.requests.push(what)
  return new Promise((done) => {
    if (held?.test(what)) waiting.push(() => done(what))
    else setTimeout(done, 30, what)
  })
}
