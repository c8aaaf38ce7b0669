// `node read.cjs MEMORY KIBIBYTES FILE...` reads files to their ends, so much at a time, and does nothing else.
//
// Where the bytes go matters. The C library puts a large buffer 16 bytes into a page, and the system's copy is slow to an
// address just that far ahead of its source. WebAssembly's memory, which the command reads into, starts on a page.
const {openSync, readSync} = require('node:fs')

const PAGE_BYTES = 64 * 1024

const MEMORIES = {
  buffer: (bytes) => Buffer.allocUnsafeSlow(bytes),
  aligned: (bytes) => new Uint8Array(new WebAssembly.Memory({initial: bytes / PAGE_BYTES}).buffer),
}

const [memory, kibibytes, ...paths] = process.argv.slice(2)
const window = MEMORIES[memory](1024 * Number(kibibytes))
for (const path of paths) {
  const fd = openSync(path)
  let length = readSync(fd, window)
  while (length > 0) length = readSync(fd, window)
}
