import {type Both, SIDES} from '../../model/both.js'
import {type Status} from '../../model/status.js'
import {type DiffSummary} from '../json/form.js'
import {LETTERS} from './pair-details.js'
import {clipped, clippedTo, type Content, html, Html} from './markup.js'
import {code as script} from './script-code.js'
import {code as style} from './style-code.js'
import {type ReportWords, type Standing} from './words.js'

export type RunFacts = Readonly<Record<keyof ReportWords['facts'], string>>

export interface PageParts {
  readonly words: ReportWords
  readonly status: Status
  readonly run: RunFacts
  readonly operands: Both<string>
  readonly counts: DiffSummary
  readonly errors: readonly string[]
  readonly warnings: readonly string[]
  readonly pairs: Html
  readonly hidesIdentical: boolean
  readonly changes: readonly Html[]
  /** SHA-256, in base64. */
  readonly hashOf: (code: string) => string
}

const STANDING_OF_STATUS: Readonly<Record<Status, Standing>> = {0: 'identical', 1: 'different', 2: 'error'}

/** Room for the longest command line of Windows, and for thousands of operands. */
const COMMAND_CHARACTERS = 100_000

export function page(parts: PageParts): Html {
  const {words, status, changes, hashOf} = parts
  const {headings} = words
  return html`<!doctype html>
    <html lang="${words.language}">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${securityPolicy(hashOf)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${words.title}: ${words.verdicts[status]}</title>
      <link rel="icon" href="data:,">
      <style>${new Html(style)}</style>
    </head>
    <body>
      ${header(parts)}
      <main>
        ${notes('error', headings.errors, parts.errors)}
        ${notes('warning', headings.warnings, parts.warnings)}
        ${controls(parts)}
        <section id="pairs"><h2>${headings.pairs}</h2><p class="legend">${words.legend}</p>${parts.pairs}</section>
        ${changes.length > 0 && html`<section id="changes"><h2>${headings.changes}</h2>${changes}</section>`}
      </main>
      <script>${new Html(script)}</script>
    </body>
    </html>`
}

/** Only the page's own script and style can run, and nothing can be fetched. */
function securityPolicy(hashOf: PageParts['hashOf']): string {
  return [
    "default-src 'none'",
    `script-src 'sha256-${hashOf(script)}'`,
    `style-src 'sha256-${hashOf(style)}'`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ')
}

function header({words, status, run, operands, counts}: PageParts): Html {
  const fact = (name: string, value: string): Html => html`<dt>${name}</dt><dd>${clipped(value)}</dd>`
  const tile = (standing: Standing, count: number, name = words.standings[standing]): Html =>
    html`<div class="${count > 0 ? standing : 'zero'}"><dt>${name}</dt><dd>${count}</dd></div>`
  return html`<header>
    <div class="verdict ${STANDING_OF_STATUS[status]}">
      <p>${words.title}</p>
      <h1>${words.verdicts[status]}</h1>
      <dl class="facts">${SIDES.map((side) => fact(LETTERS[side], operands[side]))}</dl>
    </div>
    <dl class="counts">
      ${tile('identical', counts.identical)}
      ${tile('different', counts.different)}
      ${tile('before', counts.onlyBefore)}
      ${tile('after', counts.onlyAfter)}
      ${tile('error', counts.errors, words.headings.errors)}
      <div><dt>${words.lines}</dt><dd>−${counts.removed} +${counts.added}</dd></div>
    </dl>
    <dl class="facts">
      <dt>${words.facts.command}</dt><dd>${command(run.command, words)}</dd>
      ${fact(words.status, `${status}`)}
      ${fact(words.facts.time, run.time)}
      ${fact(words.facts.host, run.host)}
      ${fact(words.facts.version, `adsh-diff ${run.version}`)}
    </dl>
  </header>`
}

/** A command that was cut must not pass for the one that ran. */
function command(typed: string, words: ReportWords): Content {
  const isCut = typed.length > COMMAND_CHARACTERS
  return [clippedTo(COMMAND_CHARACTERS, typed), isCut && html`<p class="note">${words.commandCut}</p>`]
}

function notes(kind: string, heading: string, lines: readonly string[]): Content {
  const items = lines.map((line) => html`<li>${line}</li>`)
  return lines.length > 0 && html`<section class="notes ${kind}"><h2>${heading}</h2><ul>${items}</ul></section>`
}

/** Those that need the script stay hidden unless it runs. */
function controls({words: {controls: words}, hidesIdentical}: PageParts): Html {
  return html`<div id="controls" role="search">
    <input id="search" type="search" aria-label="${words.search}" placeholder="${words.search}" hidden>
    <label><input id="hide" type="checkbox"${hidesIdentical && html` checked`}> ${words.hideIdentical}</label>
    <button id="expand" type="button" hidden>${words.expand}</button>
    <button id="collapse" type="button" hidden>${words.collapse}</button>
    <output id="matches" data-label="${words.matches}"></output>
    <small hidden>${words.keys}</small>
  </div>`
}
