// A loop's second result: where it stopped.

let address: usize = 0

export function stopAt(at: usize): void {
  address = at
}

export function stoppedAt(): usize {
  return address
}
