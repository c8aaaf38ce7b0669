// Reads files to their ends, and does nothing else.
import {openSync, readSync} from 'node:fs'

const window = new Uint8Array(256 * 1024)
for (const path of process.argv.slice(2)) {
  const fd = openSync(path)
  while (readSync(fd, window) > 0);
}
