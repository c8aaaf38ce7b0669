import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'

const read = (path) => readFileSync(path, 'utf8').trim()

function noticeOf(directory) {
  const {name, version, author, license} = JSON.parse(read(join(directory, 'package.json')))
  const licence = readdirSync(directory).find((file) => /^licen[cs]e/i.test(file))
  if (licence) return [`${name} ${version}`, read(join(directory, licence))]

  if (!license) throw new Error(`${name} states no licence`)
  return [
    `${name} ${version}`,
    `The package has no licence file.\nLicence: ${license}\nAuthor: ${author?.name ?? author}`,
  ]
}

/** The licences of this project, of each package that has a file among `inputs`, and of Node. CRLF, for Notepad. */
export function notices(inputs, nodeLicencePath) {
  const packages = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [])
  const all = [
    ...['.', ...new Set(packages.sort())].map(noticeOf),
    [`Node.js ${process.versions.node}`, read(nodeLicencePath)],
  ]
  return all
    .map(([title, text]) => `${'='.repeat(80)}\n${title}\n${'='.repeat(80)}\n\n${text}\n`)
    .join('\n')
    .replaceAll(/\r?\n/g, '\r\n')
}
